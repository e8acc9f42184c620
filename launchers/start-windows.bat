@echo off
rem Starts the app through launch.py. Paths stay within quotes and out of blocks, so that a folder may have any name.
setlocal DisableDelayedExpansion
if not exist "%~dp0launch.py" goto zipped
set "PATH=%PATH%;%USERPROFILE%\.local\bin"
uv.exe --version >nul 2>&1
if %errorlevel% neq 0 goto without_uv

rem A hospital's proxy has a certificate that only Windows knows. Older versions of uv read the second name.
set UV_SYSTEM_CERTS=1
set UV_NATIVE_TLS=1
rem Every dependency has wheels for this Python, which computers with ARM processors run too.
uv.exe run --no-project --python cpython-3.12-windows-x86_64-none python -I "%~dp0launch.py" %*
goto ended

:without_uv
paretosched.exe --version >nul 2>&1
if %errorlevel% neq 0 goto nothing_to_run
paretosched.exe app %*

:ended
if %errorlevel% equ 0 exit /b 0
echo The app could not run.
goto fail

:nothing_to_run
echo Install uv first, as the README describes, and start this again. Or use the Windows bundle, which needs nothing.
goto fail

:zipped
echo Unzip first: right-click the zip file and choose Extract All. Then start this from the new folder.

:fail
pause
exit /b 2

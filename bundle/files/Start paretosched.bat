@echo off
rem Starts the app. Paths stay within quotes and out of blocks, so that a folder may have any name.
setlocal DisableDelayedExpansion
if not exist "%~dp0python\start.py" goto zipped
echo Starting paretosched. The first start is the slowest.
"%~dp0python\python.exe" -I -B "%~dp0python\start.py" app %*
if %errorlevel% equ 0 exit /b 0
echo The app could not run. README.txt in this folder may help.
goto fail

:zipped
echo Unzip first: right-click the zip file and choose Extract All. Then start this from the new folder.

:fail
pause
exit /b 2

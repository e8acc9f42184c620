@echo off
rem Opens a prompt at which `paretosched` is this bundle's. It begins in the home folder, so that work outlives the bundle.
setlocal DisableDelayedExpansion
if not exist "%~dp0python\start.py" goto zipped
set "PATH=%~dp0commands;%PATH%"
cd /d "%USERPROFILE%"
echo Type paretosched --help to see the commands.
"%ComSpec%" /d /v:off /k
exit /b 0

:zipped
echo Unzip first: right-click the zip file and choose Extract All. Then start this from the new folder.
pause
exit /b 2

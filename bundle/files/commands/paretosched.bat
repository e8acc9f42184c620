@echo off
setlocal DisableDelayedExpansion
"%~dp0..\python\python.exe" -I -B "%~dp0..\python\start.py" %*
exit /b %errorlevel%

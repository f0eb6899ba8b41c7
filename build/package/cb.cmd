@echo off
rem The cb command of an installed package. It runs the executable of the app as Node.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\CB Radio.exe" "%~dp0..\resources\app.asar\out\node\cb.cjs" %*
exit /b %errorlevel%

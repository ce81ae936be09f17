@echo off
rem Starts Inflow. JAVA_HOME picks the Java; INFLOW_JAVA_OPTIONS adds to the options in lib\jvm.options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (if not exist "%JAVA%" goto nojava) else (where /q java || goto nojava)
set "OPTIONS="
for /f "usebackq eol=# delims=" %%o in ("%~dp0..\lib\jvm.options") do call set "OPTIONS=%%OPTIONS%% %%o"
"%JAVA%" %OPTIONS% -Dinflow.detectConsole=true %INFLOW_JAVA_OPTIONS% -jar "%~dp0..\lib\inflow-runtime.jar" %*
exit /b %ERRORLEVEL%

:nojava
echo inflow: no Java found; install Java 17 or newer, or set JAVA_HOME 1>&2
exit /b 2

@echo off
rem Starts Inflow. JAVA_HOME picks the Java; INFLOW_JAVA_OPTIONS adds to the options in lib\jvm.options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (if not exist "%JAVA%" goto nojava) else (where /q java || goto nojava)
set "OPTIONS="
for /f "usebackq eol=# delims=" %%o in ("%~dp0..\lib\jvm.options") do call set "OPTIONS=%%OPTIONS%% %%o"
if not defined INFLOW_JAVA_OPTIONS goto run
set "OPTIONS=%OPTIONS% -XX:-IgnoreUnrecognizedVMOptions"
set INFLOW_JAVA_OPTIONS | findstr "+UseParallelGC +UseG1GC +UseZGC +UseShenandoahGC" >nul && set "OPTIONS=%OPTIONS% -XX:-UseSerialGC"

:run
rem Inflow writes UTF-8, code page 65001. Unless given other input, chcp would swallow a script on ours.
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul') do set "PAGE=%%p"
chcp 65001 <nul >nul
"%JAVA%" %OPTIONS% -Dinflow.detectConsole=true %INFLOW_JAVA_OPTIONS% -jar "%~dp0..\lib\inflow-runtime.jar" %*
set "STATUS=%ERRORLEVEL%"
if defined PAGE chcp %PAGE% <nul >nul
exit /b %STATUS%

:nojava
echo inflow: no Java found; install Java 17 or newer, or set JAVA_HOME 1>&2
exit /b 2

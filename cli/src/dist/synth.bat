@echo off
rem Starts synth from an unpacked archive. SYNTH_MEMORY and SYNTH_JAVA_OPTIONS work as on Unix.
setlocal
set "JAVA=%~dp0..\runtime\bin\java.exe"
if exist "%JAVA%" goto run
rem JAVA_HOME is often set with quotes around it.
set JAVA=%JAVA_HOME%\bin\java.exe
set JAVA=%JAVA:"=%
if exist "%JAVA%" goto run
set "JAVA=java"
where /q java && goto run
>&2 echo synth: error: Java 17 or later is needed, on the PATH or in JAVA_HOME [launcher]
exit /b 70

:run
set "MEMORY="
if defined SYNTH_MEMORY set "MEMORY=-Xmx%SYNTH_MEMORY%"
"%JAVA%" "-XX:Flags=%~dp0..\lib\jvm.flags" -Djdk.console=java.base %MEMORY% %SYNTH_JAVA_OPTIONS% -cp "%~dp0..\lib\synth.jar" synth.cli.Main %*
exit /b %ERRORLEVEL%

@echo off
rem Starts the ndtt command on Windows, from the unpacked distribution.
rem JAVA_HOME chooses the JDK; JAVA_OPTS adds to the flags in jvm.options.
setlocal
if not exist "%~dp0..\lib" (
  echo ndtt: run "mvn package", and use the distribution in ndtt-compiler\target. 1>&2
  exit /b 1
)
set "NDTT_JAVA=java"
if defined JAVA_HOME set "NDTT_JAVA=%JAVA_HOME%\bin\java"
"%NDTT_JAVA%" "@%~dp0jvm.options" %JAVA_OPTS% -cp "%~dp0..\lib\*" dev.ndtt.compiler.cli.Main %*
exit /b %ERRORLEVEL%

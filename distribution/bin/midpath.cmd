@echo off
rem Runs Midpath. It needs Java 17 or later.
rem JAVA_HOME chooses the Java. JAVA_OPTS is passed to the JVM and overrides lib\jvm.options.
setlocal DisableDelayedExpansion

set "lib=%~dp0..\lib"
set "java="
for %%j in (java.exe) do set "java=%%~$PATH:j"
if not defined JAVA_HOME goto chosen
set "java=%JAVA_HOME:"=%\bin\java.exe"
:chosen
if not defined java goto missing
if not exist "%java%" goto missing

rem The serial collector suits the solver, but Java refuses two. Every collector's flag ends in GC.
set "given=x %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% "
set "given=%given:"=%"
set "collector="
if "%given:GC =%"=="%given%" set "collector=-XX:+UseSerialGC"

"%java%" "@%lib%\jvm.options" %collector% %JAVA_OPTS% -cp "%lib%\*" dev.midpath.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo midpath: cannot find java.exe; install Java 17 or later, or set JAVA_HOME 1>&2
exit /b 1

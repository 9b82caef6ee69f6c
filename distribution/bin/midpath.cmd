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

rem The serial collector suits the solver, but Java refuses two. So none is named if the user's
rem flags name one, whose flag ends in GC, or name a file of flags that might.
set "given=x %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %JAVA_OPTS% %_JAVA_OPTIONS% "
set "given=%given:"=%"
set "given=%given:'=%"
set "collector=-XX:+UseSerialGC"
if not "%given:GC =%"=="%given%" set "collector="
if not "%given:+AggressiveHeap=%"=="%given%" set "collector="
if not "%given: @=%"=="%given%" set "collector="
if not "%given:-XX:VMOptionsFile=%"=="%given%" set "collector="
if not "%given:-XX:Flags=%"=="%given%" set "collector="
set own="@%lib%\jvm.options" %collector%

rem The last flag wins, and Java reads these two variables before its command line. So the
rem launcher's flags go in front of theirs.
if not defined JAVA_TOOL_OPTIONS if not defined JDK_JAVA_OPTIONS goto run
set JDK_JAVA_OPTIONS=%own% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS%
set "JAVA_TOOL_OPTIONS="
set "own="

:run
"%java%" %own% %JAVA_OPTS% -cp "%lib%\*" dev.midpath.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo midpath: cannot find java.exe; install Java 17 or later, or set JAVA_HOME 1>&2
exit /b 1

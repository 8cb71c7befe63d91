@echo off
rem Starts the compiler: the same as "ndtt compile".
"%~dp0ndtt.cmd" compile %*

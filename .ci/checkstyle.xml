<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Faults and habits that the formatter and Error Prone leave alone. -->
<module name="Checker">
  <property name="charset" value="UTF-8"/>

  <module name="FileLength">
    <property name="max" value="400"/>
  </module>
  <module name="JavadocPackage"/>
  <module name="SuppressionSingleFilter">
    <property name="checks" value="JavadocPackage|FileLength"/>
    <property name="files" value="[/\\](src[/\\]test|sample-projects)[/\\]"/>
  </module>
  <module name="RegexpMultiline">
    <property name="format" value="\A(?!(?s:.*)@(\S+\.)?NullMarked)(?s:.)"/>
    <property name="id" value="nullMarked"/>
    <property name="message" value="Mark the package @NullMarked, or NullAway will pass it over."/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="nullMarked"/>
    <property name="files" value="(?&lt;!package-info)\.java$"/>
  </module>
  <!-- Javadoc is required of the public API alone. -->
  <module name="SuppressionSingleFilter">
    <property name="checks" value="MissingJavadoc(Type|Method)"/>
    <property name="files" value="^(?!.*[/\\]src[/\\]main[/\\]java[/\\]dev[/\\]ndtt[/\\]((data|model|train|infer)[/\\])?\w+\.java$)"/>
  </module>
  <module name="SuppressWarningsFilter"/>

  <module name="TreeWalker">
    <module name="SuppressWarningsHolder"/>

    <module name="MissingJavadocType"/>
    <module name="MissingJavadocMethod"/>
    <module name="MissingJavadocPackage"/>
    <module name="InvalidJavadocPosition"/>

    <module name="AvoidStarImport"/>
    <module name="IllegalImport"/>
    <module name="RedundantImport"/>
    <module name="UnusedImports"/>

    <module name="OneTopLevelClass"/>
    <module name="OuterTypeFilename"/>
    <module name="PackageName"/>
    <module name="TypeName"/>
    <module name="MethodName"/>

    <module name="CovariantEquals"/>
    <module name="DefaultComesLast"/>
    <module name="EmptyCatchBlock"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="ModifierOrder"/>
    <module name="NeedBraces"/>
    <module name="NoFinalizer"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="StringLiteralEquality"/>
    <module name="UpperEll"/>
    <module name="MethodLength">
      <property name="max" value="150"/>
    </module>
    <module name="TodoComment">
      <property name="format" value="\b(TO[D]O|FIX[M]E)\b"/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="format" value="\.printStackTrace\(\)"/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="Report a fault in plain words, or let it pass to the caller."/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="format" value="String\.format\(&quot;[^&quot;]*%[-+, 0-9.]*[defg]"/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="Format numbers with Locale.ROOT."/>
    </module>
  </module>
</module>

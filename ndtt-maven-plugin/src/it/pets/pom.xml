<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>it</groupId>
  <artifactId>pets</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <modules>
    <module>cats</module>
    <module>dogs</module>
    <module>both</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.ndtt</groupId>
      <artifactId>ndtt-runtime</artifactId>
      <version>@version@</version>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
          <configuration>
            <failOnWarning>true</failOnWarning>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
        </plugin>
        <plugin>
          <groupId>dev.ndtt</groupId>
          <artifactId>ndtt-maven-plugin</artifactId>
          <version>@version@</version>
          <executions>
            <execution>
              <goals>
                <goal>generate</goal>
                <goal>train</goal>
              </goals>
              <configuration>
                <data>log.csv</data>
                <epochs>2</epochs>
                <arguments>
                  <argument>--event={what}({name})</argument>
                  <argument>--time-column=Zeit ⏱</argument>
                </arguments>
                <jvmArguments>
                  <flag>-XX:TieredStopAtLevel=1</flag>
                </jvmArguments>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>

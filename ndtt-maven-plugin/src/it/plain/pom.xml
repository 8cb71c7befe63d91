<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>it</groupId>
  <artifactId>plain</artifactId>
  <version>1</version>

  <dependencies>
    <dependency>
      <groupId>dev.ndtt</groupId>
      <artifactId>ndtt-runtime</artifactId>
      <version>@version@</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>plain</finalName>
    <plugins>
      <plugin>
        <groupId>dev.ndtt</groupId>
        <artifactId>ndtt-maven-plugin</artifactId>
        <version>@version@</version>
        <executions>
          <execution>
            <goals>
              <goal>generate</goal>
              <goal>generate-test</goal>
            </goals>
          </execution>
          <!-- executions -->
        </executions>
        <!-- configuration -->
      </plugin>
    </plugins>
  </build>
</project>

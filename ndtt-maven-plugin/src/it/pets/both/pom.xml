<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>it</groupId>
    <artifactId>pets</artifactId>
    <version>1</version>
  </parent>
  <artifactId>both</artifactId>

  <dependencies>
    <dependency>
      <groupId>it</groupId>
      <artifactId>cats</artifactId>
      <version>1</version>
    </dependency>
    <dependency>
      <groupId>it</groupId>
      <artifactId>dogs</artifactId>
      <version>1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <shadedArtifactAttached>true</shadedArtifactAttached>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

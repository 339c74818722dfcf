<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pearstreams</groupId>
    <artifactId>pear-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pear-engine</artifactId>
  <name>PEAR Streams engine</name>
  <description>One graph's life in event time, with no Kafka, no HTTP, no clock and no thread of its own</description>

  <dependencies>
    <dependency>
      <groupId>org.pearstreams</groupId>
      <artifactId>pear-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>

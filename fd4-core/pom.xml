<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.fd4</groupId>
    <artifactId>fd4-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>fd4-core</artifactId>
  <name>fd4 core</name>
  <description>Term, values, limits, type inference, the FD4 front end and the term-level machines</description>

  <properties>
    <javadoc.links/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
  </dependencies>
</project>

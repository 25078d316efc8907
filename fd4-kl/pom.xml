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

  <artifactId>fd4-kl</artifactId>
  <name>fd4 KLambda and Shen</name>
  <description>KLambda and Shen</description>

  <dependencies>
    <dependency>
      <groupId>dev.fd4</groupId>
      <artifactId>fd4-vm</artifactId>
    </dependency>
  </dependencies>
</project>

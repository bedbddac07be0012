<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>

    <parent>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-starter-parent</artifactId>
        <version>4.2.0</version>
        <relativePath/>
    </parent>

    <groupId>io.luminova</groupId>
    <artifactId>luminova-spring-boot</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <packaging>pom</packaging>
    <name>Luminova for Spring Boot</name>
    <description>Luminova's routing, middleware, error scopes, validation, uploads and commands for Spring Boot</description>

    <modules>
        <module>luminova-spring-boot-autoconfigure</module>
        <module>luminova-spring-boot-starter</module>
        <module>demo</module>
        <module>jpa-app</module>
    </modules>

    <properties>
        <java.version>17</java.version>
        <!-- The demo turns this off, so that `mvn -pl demo -am spring-boot:run` starts it alone. -->
        <spring-boot.run.skip>true</spring-boot.run.skip>
        <!-- Tests with this tag need a browser or a server. The profile `servers` runs them. -->
        <excludedGroups>servers</excludedGroups>
        <!-- Tests are short-lived, so the optimizing compiler costs more than it gains. The sizes spare early collections. -->
        <argLine>-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -XX:+UseSerialGC -Xmn256m -Xms768m -XX:MetaspaceSize=512m</argLine>
        <!-- Test classes run in two JVMs side by side. What they print goes to target/*-reports/*-output.txt. -->
        <forkCount>2</forkCount>
        <maven.test.redirectTestOutputToFile>true</maven.test.redirectTestOutputToFile>

        <archunit.version>1.5.1</archunit.version>
        <automaton.version>1.12-4</automaton.version>
        <aws-sdk.version>2.59.7</aws-sdk.version>
        <commonmark.version>0.33.0</commonmark.version>
        <error-prone.version>2.42.0</error-prone.version>
        <jacoco.version>0.8.16</jacoco.version>
        <japicmp.version>0.27.0</japicmp.version>
        <jqwik.version>1.9.3</jqwik.version>
        <nullaway.version>0.14.4</nullaway.version>
        <palantir-java-format.version>2.103.0</palantir-java-format.version>
        <picocli.version>4.7.7</picocli.version>
        <spotless.version>3.11.0</spotless.version>
        <springdoc.version>3.2.0</springdoc.version>
        <swagger-parser.version>2.1.49</swagger-parser.version>
        <tika.version>3.3.3</tika.version>

        <error-prone.options>-Xplugin:ErrorProne -XepDisableWarningsInGeneratedCode -XepExcludedPaths:.*/target/.*</error-prone.options>
    </properties>

    <build>
        <plugins>
            <plugin>
                <groupId>com.diffplug.spotless</groupId>
                <artifactId>spotless-maven-plugin</artifactId>
                <version>${spotless.version}</version>
                <configuration>
                    <java>
                        <includes>
                            <include>src/*/java/**/*.java</include>
                        </includes>
                        <palantirJavaFormat>
                            <version>${palantir-java-format.version}</version>
                        </palantirJavaFormat>
                    </java>
                </configuration>
            </plugin>
        </plugins>
    </build>

    <profiles>
        <profile>
            <id>servers</id>
            <properties>
                <excludedGroups/>
            </properties>
        </profile>

        <!-- Adds the Kotlin test application. -->
        <profile>
            <id>kotlin</id>
            <modules>
                <module>kotlin-app</module>
            </modules>
        </profile>

        <!-- Switches itself on in the module that holds the library's code. -->
        <profile>
            <id>library</id>
            <activation>
                <file>
                    <exists>${basedir}/src/main/java/io/luminova/autoconfigure</exists>
                </file>
            </activation>
            <build>
                <plugins>
                    <plugin>
                        <artifactId>maven-jar-plugin</artifactId>
                        <configuration>
                            <archive>
                                <manifestEntries>
                                    <Automatic-Module-Name>io.luminova</Automatic-Module-Name>
                                </manifestEntries>
                            </archive>
                        </configuration>
                    </plugin>
                    <plugin>
                        <artifactId>maven-source-plugin</artifactId>
                        <executions>
                            <execution>
                                <goals>
                                    <goal>jar-no-fork</goal>
                                </goals>
                            </execution>
                        </executions>
                    </plugin>
                    <plugin>
                        <artifactId>maven-javadoc-plugin</artifactId>
                        <executions>
                            <execution>
                                <goals>
                                    <goal>jar</goal>
                                </goals>
                            </execution>
                        </executions>
                        <configuration>
                            <doclint>all,-missing</doclint>
                            <quiet>true</quiet>
                            <additionalJOptions>
                                <additionalJOption>-J-XX:TieredStopAtLevel=1</additionalJOption>
                                <additionalJOption>-J-XX:+UseSerialGC</additionalJOption>
                            </additionalJOptions>
                            <legacyMode>true</legacyMode>
                            <detectOfflineLinks>false</detectOfflineLinks>
                            <!-- The packages whose package-info.java does not call them internal. -->
                            <sourceFileIncludes>
                                <include>io/luminova/autoconfigure/*.java</include>
                                <include>io/luminova/cli/*.java</include>
                                <include>io/luminova/routing/*.java</include>
                                <include>io/luminova/test/*.java</include>
                                <include>io/luminova/upload/*.java</include>
                                <include>io/luminova/upload/s3/*.java</include>
                                <include>io/luminova/validation/*.java</include>
                            </sourceFileIncludes>
                            <!-- Javadoc must still find the internal classes that those packages use. -->
                            <additionalOptions>-sourcepath '${project.build.sourceDirectory}'</additionalOptions>
                        </configuration>
                    </plugin>
                </plugins>
            </build>
        </profile>

        <!-- The formatter and Error Prone on all code, and NullAway on main code. Any warning fails the build. -->
        <profile>
            <id>checks</id>
            <build>
                <plugins>
                    <plugin>
                        <groupId>com.diffplug.spotless</groupId>
                        <artifactId>spotless-maven-plugin</artifactId>
                        <executions>
                            <execution>
                                <phase>validate</phase>
                                <goals>
                                    <goal>check</goal>
                                </goals>
                            </execution>
                        </executions>
                    </plugin>
                    <plugin>
                        <artifactId>maven-compiler-plugin</artifactId>
                        <configuration>
                            <failOnWarning>true</failOnWarning>
                            <showWarnings>true</showWarnings>
                            <compilerArgs>
                                <arg>-Xlint:deprecation,removal,rawtypes,unchecked</arg>
                                <arg>-XDcompilePolicy=simple</arg>
                                <arg>--should-stop=ifError=FLOW</arg>
                            </compilerArgs>
                            <annotationProcessorPaths combine.children="append">
                                <path>
                                    <groupId>com.google.errorprone</groupId>
                                    <artifactId>error_prone_core</artifactId>
                                    <version>${error-prone.version}</version>
                                </path>
                                <path>
                                    <groupId>com.uber.nullaway</groupId>
                                    <artifactId>nullaway</artifactId>
                                    <version>${nullaway.version}</version>
                                </path>
                            </annotationProcessorPaths>
                        </configuration>
                        <executions>
                            <execution>
                                <id>default-compile</id>
                                <configuration>
                                    <compilerArgs combine.children="append">
                                        <arg>${error-prone.options} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=io.luminova -XepOpt:NullAway:CustomContractAnnotations=org.springframework.lang.Contract</arg>
                                    </compilerArgs>
                                </configuration>
                            </execution>
                            <execution>
                                <id>default-testCompile</id>
                                <configuration>
                                    <compilerArgs combine.children="append">
                                        <arg>${error-prone.options} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=io.luminova</arg>
                                    </compilerArgs>
                                </configuration>
                            </execution>
                        </executions>
                    </plugin>
                </plugins>
            </build>
        </profile>
    </profiles>
</project>

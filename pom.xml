<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.sojourn</groupId>
  <artifactId>sojourn</artifactId>
  <version>1.0.0</version>
  <name>Sojourn</name>
  <description>Discrete-event simulation of queueing and loss networks, with automatic variance reduction.</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-12-20T00:00:00Z</project.build.outputTimestamp>
    <excludedGroups>coverage</excludedGroups>
    <standalone.jar>${project.build.directory}/sojourn.jar</standalone.jar>
    <test.forks>2</test.forks>
    <jmh.version>1.37</jmh.version>
    <lint>-Xlint:all,-processing,-serial,-path,-classfile,-options</lint>
  </properties>

  <dependencies>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.0</version></dependency>
    <dependency>
      <groupId>ca.umontreal.iro.simul</groupId><artifactId>ssj</artifactId><version>3.3.2</version>
      <exclusions>
        <exclusion><groupId>colt</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>jfree</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.jfree</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>com.google.code.gson</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-math3</artifactId><version>3.6.1</version></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-rng-sampling</artifactId><version>1.7</version></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-csv</artifactId><version>1.14.1</version></dependency>
    <dependency><groupId>org.snakeyaml</groupId><artifactId>snakeyaml-engine</artifactId><version>3.2</version></dependency>
    <dependency><groupId>tools.jackson.core</groupId><artifactId>jackson-core</artifactId><version>3.3.0</version></dependency>
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version></dependency>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm</artifactId><version>9.11.1</version></dependency>
    <dependency>
      <groupId>org.jgrapht</groupId><artifactId>jgrapht-core</artifactId><version>1.5.3</version>
      <!-- No search for paths uses it. -->
      <exclusions><exclusion><groupId>org.apfloat</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency><groupId>org.webjars.npm</groupId><artifactId>uplot</artifactId><version>1.6.30</version></dependency>
    <dependency><groupId>org.dhatim</groupId><artifactId>fastexcel-reader</artifactId><version>0.20.2</version></dependency>
    <dependency>
      <groupId>org.eclipse.elk</groupId><artifactId>org.eclipse.elk.alg.layered</artifactId><version>0.12.1</version>
      <!-- ELK asks for any version of Guava, so one is named below. -->
      <exclusions><exclusion><groupId>com.google.guava</groupId><artifactId>guava</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <!-- ELK needs this, but does not declare it. -->
      <groupId>org.eclipse.xtext</groupId><artifactId>org.eclipse.xtext.xbase.lib</artifactId><version>2.37.0</version><scope>runtime</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId><artifactId>guava</artifactId><version>33.8.0-jre</version>
      <exclusions>
        <exclusion><groupId>com.google.errorprone</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>com.google.j2objc</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>com.google.guava</groupId><artifactId>listenablefuture</artifactId></exclusion>
      </exclusions>
    </dependency>

    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>5.14.4</version><scope>test</scope></dependency>
    <dependency><groupId>org.dhatim</groupId><artifactId>fastexcel</artifactId><version>0.20.2</version><scope>test</scope></dependency>
    <dependency><groupId>net.jqwik</groupId><artifactId>jqwik</artifactId><version>1.9.3</version><scope>test</scope></dependency>
    <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.5.0</version><scope>test</scope></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-rng-simple</artifactId><version>1.7</version><scope>test</scope></dependency>
  </dependencies>

  <dependencyManagement>
    <dependencies>
      <dependency><groupId>org.junit</groupId><artifactId>junit-bom</artifactId><version>5.14.4</version><type>pom</type><scope>import</scope></dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <resources>
      <resource><directory>src/main/resources</directory><excludes><exclude>**/version.properties</exclude></excludes></resource>
      <resource><directory>src/main/resources</directory><includes><include>**/version.properties</include></includes><filtering>true</filtering></resource>
      <resource><directory>models</directory><targetPath>dev/sojourn/models</targetPath></resource>
      <resource><directory>.</directory><includes><include>LICENSE</include><include>NOTICE</include></includes><targetPath>META-INF</targetPath></resource>
    </resources>
    <plugins>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
      <plugin><artifactId>maven-install-plugin</artifactId><version>3.1.4</version></plugin>
      <plugin><artifactId>maven-jar-plugin</artifactId><version>3.4.2</version></plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version>
        <configuration>
          <showWarnings>true</showWarnings>
          <!-- Inline string concatenation starts faster than the invokedynamic kind. -->
          <compilerArgs><arg>${lint}</arg><arg>-XDstringConcat=inline</arg></compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId><version>3.5.4</version>
        <configuration><forkCount>${test.forks}</forkCount></configuration>
        <executions>
          <execution>
            <!-- Tests named *IT start the packaged jar. -->
            <id>packaged</id><phase>integration-test</phase><goals><goal>test</goal></goals>
            <configuration><includes><include>**/*IT.java</include></includes></configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId><version>3.6.1</version>
        <executions>
          <execution>
            <phase>package</phase><goals><goal>shade</goal></goals>
            <configuration>
              <outputFile>${standalone.jar}</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>module-info.class</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <!-- Aalto is called directly, and must not become the XML parser of a user's program. -->
                    <exclude>META-INF/services/javax.xml.*</exclude>
                    <exclude>META-INF/services/org.codehaus.*</exclude>
                    <exclude>META-INF/proguard/**</exclude>
                  </excludes>
                </filter>
                <filter>
                  <!-- Without their signatures, pictures and descriptions as plug-ins. -->
                  <artifact>org.eclipse.*:*</artifact>
                  <includes><include>org/eclipse/**</include></includes>
                </filter>
                <filter>
                  <!-- corejava is for non-commercial use only, and only these test programs use it. -->
                  <artifact>com.github.rwl:optimization</artifact>
                  <excludes><exclude>corejava/**</exclude><exclude>optimization/*Test*</exclude></excludes>
                </filter>
                <filter>
                  <artifact>org.webjars.npm:uplot</artifact>
                  <includes><include>**/LICENSE</include><include>**/uPlot.iife.min.js</include><include>**/uPlot.min.css</include></includes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer"><resource>META-INF/LICENSE</resource></transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer"><resource>META-INF/LICENSE.txt</resource></transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer"><resource>META-INF/NOTICE</resource></transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer"><resource>META-INF/NOTICE.txt</resource></transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.sojourn.cli.Main</mainClass>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- The long coverage studies, in place of the other tests. They write their table to target/coverage.md. -->
      <id>coverage</id>
      <properties><test.forks>1</test.forks><groups>coverage</groups><excludedGroups/></properties>
    </profile>
    <profile>
      <!-- mvn -q -Pbench test -Dbench=NAME runs a benchmark of src/bench. -->
      <id>bench</id>
      <properties><bench>speed</bench><skipTests>true</skipTests></properties>
      <dependencies>
        <dependency><groupId>org.openjdk.jmh</groupId><artifactId>jmh-core</artifactId><version>${jmh.version}</version><scope>test</scope></dependency>
      </dependencies>
      <build>
        <directory>${project.basedir}/target/bench</directory>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId><artifactId>build-helper-maven-plugin</artifactId><version>3.6.1</version>
            <executions>
              <execution>
                <id>bench-sources</id><phase>generate-test-sources</phase><goals><goal>add-test-source</goal></goals>
                <configuration><sources><source>src/bench/java</source></sources></configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <annotationProcessorPaths combine.children="append">
                <path><groupId>org.openjdk.jmh</groupId><artifactId>jmh-generator-annprocess</artifactId><version>${jmh.version}</version></path>
              </annotationProcessorPaths>
            </configuration>
          </plugin>
          <plugin>
            <groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId><version>3.6.2</version>
            <executions>
              <execution>
                <id>bench</id><phase>test</phase><goals><goal>exec</goal></goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>test</classpathScope>
                  <commandlineArgs>-cp %classpath dev.sojourn.bench.Bench ${bench}</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- mvn verify -Dreleased=PATH checks that this build breaks no program written against that library jar. -->
      <id>compatibility</id>
      <activation><property><name>released</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId><artifactId>japicmp-maven-plugin</artifactId><version>0.27.0</version>
            <configuration>
              <oldVersion><file><path>${released}</path></file></oldVersion>
              <newVersion><file><path>${project.build.directory}/${project.build.finalName}.jar</path></file></newVersion>
              <!-- Each side finds its own internal classes. The self-contained jar supplies the libraries. -->
              <oldClassPathDependencies>
                <dependency><systemPath>${released}</systemPath></dependency>
                <dependency><systemPath>${standalone.jar}</systemPath></dependency>
              </oldClassPathDependencies>
              <newClassPathDependencies>
                <dependency><systemPath>${standalone.jar}</systemPath></dependency>
              </newClassPathDependencies>
              <parameter>
                <onlyModified>true</onlyModified>
                <!-- Each of these also covers the packages below it. -->
                <excludes><exclude>*.internal</exclude><exclude>dev.sojourn.cli</exclude></excludes>
                <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
                <!-- Interfaces that only the engine implements may gain methods. Those that users implement are
                     marked @FunctionalInterface, so the compiler refuses them a second abstract method. -->
                <overrideCompatibilityChangeParameters>
                  <overrideCompatibilityChangeParameter>
                    <compatibilityChange>METHOD_ADDED_TO_INTERFACE</compatibilityChange>
                    <binaryCompatible>true</binaryCompatible>
                    <sourceCompatible>true</sourceCompatible>
                    <semanticVersionLevel>MINOR</semanticVersionLevel>
                  </overrideCompatibilityChangeParameter>
                </overrideCompatibilityChangeParameters>
              </parameter>
            </configuration>
            <executions><execution><phase>verify</phase><goals><goal>cmp</goal></goals></execution></executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- The formatter, Error Prone, NullAway, and the jars of sources and Javadoc. The launcher leaves them out with -Dquick. -->
      <id>checks</id>
      <activation><property><name>!quick</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>-Werror</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths combine.children="append">
                <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.14.4</version></path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xplugin:ErrorProne -Xep:ArrayRecordComponent:OFF -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=dev.sojourn</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xplugin:ErrorProne -Xep:ArrayRecordComponent:OFF -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=dev.sojourn -XepExcludedPaths:.*/generated-test-sources/.*</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-source-plugin</artifactId><version>3.4.0</version>
            <executions><execution><phase>verify</phase><goals><goal>jar-no-fork</goal></goals></execution></executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId><version>3.12.0</version>
            <configuration>
              <sourceFileExcludes><exclude>**/internal/**</exclude><exclude>dev/sojourn/cli/**</exclude></sourceFileExcludes>
              <doclint>all,-missing</doclint>
              <failOnWarnings>true</failOnWarnings>
              <quiet>true</quiet>
            </configuration>
            <executions><execution><phase>verify</phase><goals><goal>jar</goal></goals></execution></executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId><artifactId>spotless-maven-plugin</artifactId><version>3.10.3</version>
            <configuration>
              <java>
                <includes><include>src/**/*.java</include><include>examples/*.java</include></includes>
                <palantirJavaFormat><version>2.80.0</version></palantirJavaFormat>
              </java>
            </configuration>
            <executions><execution><goals><goal>check</goal></goals></execution></executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- Builds target/spark/sojourn.jar, which can also run on a Spark cluster, and runs the Spark tests only. -->
      <id>spark</id>
      <dependencies>
        <dependency><groupId>org.apache.spark</groupId><artifactId>spark-core_2.13</artifactId><version>4.1.4</version><scope>provided</scope></dependency>
      </dependencies>
      <build>
        <directory>${project.basedir}/target/spark</directory>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId><artifactId>build-helper-maven-plugin</artifactId><version>3.6.1</version>
            <executions>
              <execution>
                <id>spark-sources</id><goals><goal>add-source</goal></goals>
                <configuration><sources><source>src/spark/java</source></sources></configuration>
              </execution>
              <execution>
                <id>spark-tests</id><goals><goal>add-test-source</goal></goals>
                <configuration><sources><source>src/spark/test</source></sources></configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution><id>default-test</id><phase>none</phase></execution>
              <execution>
                <id>packaged</id>
                <configuration>
                  <includes><include>**/Spark*IT.java</include></includes>
                  <environmentVariables>
                    <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP><SPARK_LOCAL_HOSTNAME>127.0.0.1</SPARK_LOCAL_HOSTNAME>
                  </environmentVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-shade-plugin</artifactId>
            <configuration>
              <!-- Spark, or the Hadoop beneath it, may put other versions of these first on the class path. -->
              <relocations>
                <relocation><pattern>org.snakeyaml</pattern><shadedPattern>sojourn.shaded.snakeyaml</shadedPattern></relocation>
                <relocation><pattern>org.apache.commons.io</pattern><shadedPattern>sojourn.shaded.io</shadedPattern></relocation>
                <relocation><pattern>org.apache.commons.codec</pattern><shadedPattern>sojourn.shaded.codec</shadedPattern></relocation>
                <relocation><pattern>org.apache.commons.compress</pattern><shadedPattern>sojourn.shaded.compress</shadedPattern></relocation>
                <relocation><pattern>org.apache.commons.lang3</pattern><shadedPattern>sojourn.shaded.lang3</shadedPattern></relocation>
                <relocation><pattern>org.codehaus.stax2</pattern><shadedPattern>sojourn.shaded.stax2</shadedPattern></relocation>
                <relocation><pattern>com.google</pattern><shadedPattern>sojourn.shaded.google</shadedPattern></relocation>
                <relocation><pattern>org.objectweb.asm</pattern><shadedPattern>sojourn.shaded.asm</shadedPattern></relocation>
              </relocations>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>

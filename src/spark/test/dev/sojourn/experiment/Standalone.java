package dev.sojourn.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** A Spark master and two workers on 127.0.0.1, each in a JVM of its own, made from Spark's jars on the test class path. */
final class Standalone implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    private final Path home;
    private final String url;
    private final List<Process> processes = new ArrayList<>();

    Standalone(Path home) throws IOException {
        this.home = home;
        Path jars = Files.createDirectories(home.resolve("jars"));
        Files.createFile(home.resolve("RELEASE"));
        int count = 0;
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            // Sojourn and the user's program must reach the executors through Spark.
            if (entry.endsWith(".jar")
                    && !Path.of(entry).startsWith(Path.of("target").toAbsolutePath())) {
                Files.createSymbolicLink(
                        jars.resolve(count++ + "-" + Path.of(entry).getFileName()), Path.of(entry));
            }
        }
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            url = "spark://" + HOST + ":" + free.getLocalPort();
        }
    }

    void start() throws Exception {
        java(
                "master",
                "-Dspark.master.rest.enabled=false",
                "org.apache.spark.deploy.master.Master",
                "--host",
                HOST,
                "--port",
                url.substring(url.lastIndexOf(':') + 1),
                "--webui-port",
                "0");
        await("the master", () -> log("master").contains("ALIVE"));
        for (String name : List.of("worker1", "worker2")) {
            java(
                    name,
                    "org.apache.spark.deploy.worker.Worker",
                    "--host",
                    HOST,
                    "--cores",
                    "1",
                    "--memory",
                    "1g",
                    "--webui-port",
                    "0",
                    "--work-dir",
                    home.resolve(name).toString(),
                    url);
        }
        await(
                "the workers",
                () -> log("worker1").contains("Successfully registered")
                        && log("worker2").contains("Successfully registered"));
    }

    /** Does what the script spark-submit does, and waits for both executors before the first task. */
    Process submit(String name, String... arguments) throws IOException {
        List<String> all = new ArrayList<>(List.of("org.apache.spark.deploy.SparkSubmit", "--master", url));
        for (String setting : List.of(
                "ui.enabled=false",
                "driver.host=" + HOST,
                "driver.bindAddress=" + HOST,
                "cores.max=2",
                "executor.memory=600m",
                "scheduler.minRegisteredResourcesRatio=1",
                "executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dexecutor=true")) {
            all.addAll(List.of("--conf", "spark." + setting));
        }
        all.addAll(List.of(arguments));
        return java(name, all.toArray(String[]::new));
    }

    Process java(String name, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + home,
                "-cp",
                home.resolve("jars") + File.separator + "*"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(home.resolve(name + ".out").toFile())
                .redirectError(home.resolve(name + ".log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        HOST,
                        "SPARK_LOCAL_HOSTNAME",
                        HOST,
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        Process process = builder.start();
        processes.add(process);
        return process;
    }

    String log(String name) throws IOException {
        return Files.readString(home.resolve(name + ".log"));
    }

    /** Waits for a process to end well, and returns its standard output. */
    String output(String name, Process process) throws Exception {
        await(name, () -> !process.isAlive());
        assertEquals(0, process.exitValue(), log(name));
        return Files.readString(home.resolve(name + ".out"));
    }

    /** Finds a process only among those that this cluster started. */
    ProcessHandle executor(long pid) {
        return processes.stream()
                .flatMap(Process::descendants)
                .filter(p -> p.pid() == pid)
                .findFirst()
                .orElseThrow();
    }

    void await(String what, Callable<Boolean> condition) throws Exception {
        for (int tries = 0; !condition.call(); tries++) {
            assertTrue(tries < 3000, "gave up waiting for " + what);
            Thread.sleep(100);
        }
    }

    @Override
    public void close() {
        // The master is the first to go, so that no worker is asked for a new executor.
        for (Process process : processes) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly().onExit().join();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }
}

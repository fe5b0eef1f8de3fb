package dev.sojourn.testing;

import dev.sojourn.engine.Model;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Compiles single-file programs, such as the examples, against the classes under test. */
public final class Programs {
    private Programs() {}

    /** Returns the class that has the file's name. */
    public static Class<?> load(Path source) {
        try {
            Path classes = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "program");
            ByteArrayOutputStream errors = new ByteArrayOutputStream();
            String[] arguments = {
                "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", classes.toString(), source.toString()
            };
            if (ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments) != 0) {
                throw new AssertionError(errors.toString(StandardCharsets.UTF_8));
            }
            ClassLoader loader =
                    new URLClassLoader(new URL[] {classes.toUri().toURL()}, Programs.class.getClassLoader());
            return loader.loadClass(source.getFileName().toString().replace(".java", ""));
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    /** An instance of one of the examples' classes. */
    public static <T> T example(String name, Class<T> type) {
        try {
            return type.cast(
                    load(Path.of("examples", name + ".java")).getConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    /** The user-defined model of the examples. */
    public static Model repairShop(int machines) {
        try {
            return (Model) load(Path.of("examples/RepairShop.java"))
                    .getConstructor(int.class)
                    .newInstance(machines);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}

package dev.sojourn.experiment.internal.checkpoint;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds to a digest the users' methods that a model can reach. Other methods of their classes, such as main, may change. */
final class UserCode {
    private static final List<String> LIBRARIES = List.of(
            "java.", "javax.", "jdk.", "sun.", "com.sun.", "dev.sojourn.", "umontreal.", "org.apache.commons.", "[");

    private final Digest digest;
    private final Map<String, Optional<ClassFile>> files = new HashMap<>();
    private final Set<ClassFile.Method> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    UserCode(Digest digest) {
        this.digest = digest;
    }

    static boolean isUsers(String className) {
        return LIBRARIES.stream().noneMatch(className.replace('/', '.')::startsWith);
    }

    /**
     * Adds a member and all that it uses. A constructor stands for every instance method, and the name {@code lambda$} for
     * every lambda of the class.
     */
    void add(@Nullable ClassLoader loader, ClassFile.Use first) {
        Deque<ClassFile.Use> work = new ArrayDeque<>(List.of(first));
        Set<ClassFile.Use> done = new HashSet<>();
        while (loader != null && !work.isEmpty()) {
            ClassFile.Use use = work.remove();
            ClassFile file = done.add(use) && isUsers(use.owner())
                    ? files.computeIfAbsent(use.owner(), name -> read(loader, name))
                            .orElse(null)
                    : null;
            if (file != null) {
                for (ClassFile.Method method : file.methods) {
                    if (reaches(use, method) && seen.add(method)) {
                        file.describe(method, digest, work::add);
                    }
                }
                file.parents.forEach(parent -> work.add(new ClassFile.Use(parent, use.name(), use.type())));
            }
        }
    }

    private static boolean reaches(ClassFile.Use use, ClassFile.Method method) {
        return (use.name().equals(method.name()) && use.type().equals(method.type()))
                || (use.name().equals("<init>") && !method.isStatic())
                || (use.name().equals("lambda$") && method.name().startsWith("lambda$"))
                || (!use.type().startsWith("(") && method.name().equals("<clinit>"));
    }

    /** Code that has no class file, such as generated code, is known by the paths that it gives only. */
    private static Optional<ClassFile> read(ClassLoader loader, String name) {
        try (InputStream in = loader.getResourceAsStream(name + ".class")) {
            return in == null ? Optional.empty() : Optional.of(new ClassFile(in.readAllBytes()));
        } catch (IOException | IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}

package dev.sojourn.experiment.internal.checkpoint;

import dev.sojourn.experiment.internal.checkpoint.MethodDigest.CompiledClass;
import java.io.IOException;
import java.io.InputStream;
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

    /** A field or a method, as a class file names it. */
    record Member(String owner, String name, String type) {}

    private final Digest digest;
    private final Map<String, Optional<CompiledClass>> files = new HashMap<>();
    private final Set<MethodDigest> seen = Collections.newSetFromMap(new IdentityHashMap<>());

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
    void add(@Nullable ClassLoader loader, Member first) {
        Deque<Member> work = new ArrayDeque<>(List.of(first));
        Set<Member> done = new HashSet<>();
        while (loader != null && !work.isEmpty()) {
            Member use = work.remove();
            CompiledClass file = done.add(use) && isUsers(use.owner())
                    ? files.computeIfAbsent(use.owner(), name -> read(loader, name))
                            .orElse(null)
                    : null;
            if (file != null) {
                for (MethodDigest method : file.methods()) {
                    if (reaches(use, method) && seen.add(method)) {
                        digest.add(method.hex());
                        work.addAll(method.uses);
                    }
                }
                file.parents().forEach(parent -> work.add(new Member(parent, use.name(), use.type())));
            }
        }
    }

    private static boolean reaches(Member use, MethodDigest method) {
        return (use.name().equals(method.name) && use.type().equals(method.type))
                || (use.name().equals("<init>") && !method.isStatic)
                || (use.name().equals("lambda$") && method.name.startsWith("lambda$"))
                || (!use.type().startsWith("(") && method.name.equals("<clinit>"));
    }

    /** Code that has no class file, such as generated code, is known by the paths that it gives only. */
    private static Optional<CompiledClass> read(ClassLoader loader, String name) {
        try (InputStream in = loader.getResourceAsStream(name + ".class")) {
            return in == null ? Optional.empty() : Optional.of(MethodDigest.read(in.readAllBytes()));
        } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}

package dev.sojourn.experiment.internal.checkpoint;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.random.Law;
import java.io.File;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Digests of what an object is, equal from one JVM to the next. Built-in models and laws count by their own description.
 * Users' objects count by their fields, their captured values and their code, also where a built-in model holds them.
 */
public final class Fingerprint {
    private static final int DEEPEST = 300;

    /** How far the elements of a set are looked into, to put them in an order that their hash codes do not affect. */
    private static final int SORTING_DEPTH = 3;

    private static final long PATH_EVENTS = 1 << 13;

    /** What {@link Object#toString} prints of a lambda or an object, which differs from run to run. */
    private static final Pattern ADDRESS = Pattern.compile("(\\$\\$Lambda[$/.0-9a-fx]*)?@[0-9a-f]{4,8}\\b");

    private final Digest digest = new Digest();
    private final UserCode code = new UserCode(digest);
    private final IdentityHashMap<Object, Integer> seen = new IdentityHashMap<>();
    private final Set<Object> searched = Collections.newSetFromMap(new IdentityHashMap<>());

    private final boolean sorting;
    private int depthLeft;

    /** @param sorting whether a glance will do, without code and the contents of sets */
    private Fingerprint(boolean sorting) {
        this.sorting = sorting;
        depthLeft = sorting ? SORTING_DEPTH : DEEPEST;
    }

    public static String of(Object thing) {
        return of(thing, false);
    }

    private static String of(@Nullable Object thing, boolean sorting) {
        Fingerprint print = new Fingerprint(sorting);
        print.add(thing, true);
        return print.digest.hex();
    }

    /** Digests what the first few thousand events of each model give. This shows changes that lie outside the object. */
    static String ofPaths(List<Model> models) {
        Digest digest = new Digest();
        for (Model model : models) {
            try {
                PathRun run = new PathRun(model, EngineSetup.PLAIN, 0, -1, true);
                run.toTime(1e300, true, PATH_EVENTS);
                double[] row = new double[run.width()];
                run.read(row, 0);
                digest.add(Arrays.toString(row));
            } catch (RuntimeException | AssertionError | StackOverflowError e) {
                // The experiment reports this itself, if it happens there too.
                digest.add(e.getClass().getName());
            }
        }
        return digest.hex();
    }

    /** @param counts false within something that has described itself, where only users' objects are still sought */
    private void add(@Nullable Object thing, boolean counts) {
        if (thing == null || isValue(thing)) {
            if (counts) {
                digest.add(thing instanceof Enum<?> constant ? constant.name() : String.valueOf(thing));
            }
            if (!(thing instanceof Enum<?>)
                    || !UserCode.isUsers(thing.getClass().getName())) {
                return;
            }
        }
        boolean matters = counts || UserCode.isUsers(thing.getClass().getName());
        Integer earlier = matters ? seen.putIfAbsent(thing, seen.size()) : null;
        if (earlier != null) {
            digest.add(earlier);
        } else if (depthLeft > 0 && (matters || searched.add(thing))) {
            depthLeft--;
            addContents(thing, matters);
            depthLeft++;
        }
    }

    private static boolean isValue(Object thing) {
        return thing instanceof String
                || thing instanceof Enum<?>
                || thing instanceof Boolean
                || thing instanceof Character
                || thing instanceof BitSet
                || thing instanceof Path
                || thing instanceof File
                || List.of("java.time", "java.math").contains(thing.getClass().getPackageName())
                || (thing instanceof Number && thing.getClass().getPackageName().equals("java.lang"));
    }

    private void addContents(Object thing, boolean counts) {
        Class<?> type = thing.getClass();
        if (type.isArray()) {
            int length = counts || !type.getComponentType().isPrimitive() ? Array.getLength(thing) : 0;
            addAll(IntStream.range(0, length).mapToObj(i -> Array.get(thing, i)), counts);
        } else if (thing instanceof Set<?> set && sorting) {
            digest.add(set.size());
        } else if (thing instanceof Set<?> set && !(thing instanceof LinkedHashSet<?>)) {
            Map<String, List<Object>> ordered = new TreeMap<>();
            set.forEach(element -> ordered.computeIfAbsent(of(element, true), key -> new ArrayList<>())
                    .add(element));
            addAll(ordered.values().stream().flatMap(List::stream), counts);
        } else if (thing instanceof Collection<?> collection) {
            addAll(collection.stream(), counts);
        } else if (thing instanceof Map<?, ?> map) {
            add(map instanceof LinkedHashMap<?, ?> ? List.copyOf(map.entrySet()) : map.entrySet(), counts);
        } else if (thing instanceof Map.Entry<?, ?> entry) {
            addAll(Stream.of(entry.getKey(), entry.getValue()), counts);
        } else if (thing instanceof Optional<?> optional) {
            addAll(optional.stream(), counts);
        } else if (UserCode.isUsers(type.getName())) {
            if (!sorting) {
                code.add(type.getClassLoader(), entry(thing));
            }
            addFields(thing, true);
        } else if (counts && describesItself(thing)) {
            digest.add(plainName(type)).add(description(thing));
            addFields(thing, false);
        } else {
            if (counts) {
                digest.add(plainName(type));
            }
            addFields(thing, counts);
        }
    }

    private void addAll(Stream<?> things, boolean counts) {
        things.forEachOrdered(thing -> add(thing, counts));
        if (counts) {
            digest.add("]");
        }
    }

    private void addFields(Object thing, boolean counts) {
        for (Class<?> type = thing.getClass(); type != null; type = type.getSuperclass()) {
            Field[] fields = type.getDeclaredFields();
            Arrays.sort(fields, Comparator.comparing(Field::getName));
            for (Field field : fields) {
                if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
                        && !type.getName().startsWith("java.")
                        && field.trySetAccessible()) {
                    try {
                        add(field.get(thing), counts);
                    } catch (IllegalAccessException e) {
                        throw new LinkageError(field + " was made accessible", e);
                    }
                }
            }
        }
    }

    /** A record's own text would show its arrays by their addresses, so records count by their fields. */
    private static boolean describesItself(Object thing) {
        return (thing instanceof Model || thing instanceof Law)
                && !(thing instanceof Record)
                && Arrays.stream(thing.getClass().getDeclaredMethods())
                        .anyMatch(method -> method.getName().equals("toString"));
    }

    /** A record's text holds its class's name. Where that has changed, the digests in stored checkpoints have the first. */
    private static String description(Object thing) {
        return ADDRESS.matcher(thing.toString())
                .replaceAll("")
                .replace("WalkSpec[", "Problem[")
                .replace("WalkMeasure[", "Question[");
    }

    private static String plainName(Class<?> type) {
        return type.getName().replaceFirst("\\$\\$Lambda.*", "").replace('.', '/');
    }

    /** Where the code of a user's object begins. */
    private static UserCode.Member entry(Object thing) {
        Class<?> type = thing.getClass();
        if (!type.isHidden()) {
            return new UserCode.Member(plainName(type), "<init>", "()V");
        }
        try {
            Method replace = type.getDeclaredMethod("writeReplace");
            if (replace.trySetAccessible() && replace.invoke(thing) instanceof SerializedLambda lambda) {
                return new UserCode.Member(
                        lambda.getImplClass(), lambda.getImplMethodName(), lambda.getImplMethodSignature());
            }
            return new UserCode.Member(plainName(type), "lambda$", "()V");
        } catch (ReflectiveOperationException e) {
            // Only a serializable lambda tells which method it stands for.
            return new UserCode.Member(plainName(type), "lambda$", "()V");
        }
    }
}

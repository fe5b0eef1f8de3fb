package dev.sojourn.engine.internal.check;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

/** Visits the objects that one object holds: in fields, captured by lambdas, and in arrays and the JDK's collections. */
public final class ObjectGraph {
    /** A model may hold any amount of data, and its code is found long before this many objects. */
    private static final int MOST = 1 << 18;

    /** The fields of each class that may hold objects and can be read. */
    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> owner) {
            List<Field> fields = new ArrayList<>();
            for (Class<?> type = owner; type != null && !isJdks(type); type = type.getSuperclass()) {
                for (Field field : type.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers())
                            && !field.getType().isPrimitive()
                            && field.trySetAccessible()) {
                        fields.add(field);
                    }
                }
            }
            return fields;
        }
    };

    private ObjectGraph() {}

    /** @param enter sees each object once, nearest first, and says whether to look into it */
    static void walk(Object root, Predicate<Object> enter) {
        walk(root, MOST, enter);
    }

    /** The same for up to so many objects. */
    public static void walk(Object root, int most, Predicate<Object> enter) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> open = new ArrayDeque<>();
        seen.add(root);
        open.add(root);
        while (!open.isEmpty()) {
            Object thing = open.remove();
            if (enter.test(thing)) {
                for (Object part : parts(thing)) {
                    if (part != null && seen.size() < most && seen.add(part)) {
                        open.add(part);
                    }
                }
            }
        }
    }

    public static boolean isJdks(Class<?> type) {
        return type.getClassLoader() == null || type.getClassLoader() == ClassLoader.getPlatformClassLoader();
    }

    private static Iterable<?> parts(Object thing) {
        if (thing instanceof Object[] array) {
            return Arrays.asList(array);
        } else if (!isJdks(thing.getClass())) {
            return fields(thing);
        } else if (thing instanceof Collection<?> collection) {
            return collection;
        } else if (thing instanceof Map<?, ?> map) {
            return map.values();
        } else if (thing instanceof AtomicReference<?> reference) {
            return Collections.singletonList(reference.get());
        }
        return thing instanceof Optional<?> optional && optional.isPresent() ? List.of(optional.get()) : List.of();
    }

    private static List<Object> fields(Object thing) {
        List<Object> values = new ArrayList<>();
        for (Field field : FIELDS.get(thing.getClass())) {
            try {
                values.add(field.get(thing));
            } catch (IllegalAccessException e) {
                throw new LinkageError(field + " was made accessible", e);
            }
        }
        return values;
    }
}

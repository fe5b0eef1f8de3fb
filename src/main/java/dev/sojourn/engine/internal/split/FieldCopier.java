package dev.sojourn.engine.internal.split;

import static java.lang.invoke.MethodType.methodType;

import dev.sojourn.engine.internal.check.ObjectGraph;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Copies the fields of one class that can change, to and from two arrays: one of numbers and one of references. All the
 * copies of a class are joined in one method handle, which the JVM compiles as if they had been written out.
 */
final class FieldCopier {
    private static final ClassValue<FieldCopier> COPIERS = new ClassValue<>() {
        @Override
        protected FieldCopier computeValue(Class<?> type) {
            try {
                return new FieldCopier(type);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("the fields of " + type + " were made accessible", e);
            }
        }
    };

    /** The classes of the JDK that have no state to pass on to a subclass. */
    private static final Set<Class<?>> EMPTY_BASES = Set.of(Object.class, Record.class, Number.class);

    private static final MethodHandle NOTHING = MethodHandles.empty(
            methodType(void.class, Object.class, long[].class, int.class, Object[].class, int.class));

    /** The places that an object takes in each array. */
    final int numbers;

    final int references;

    private final List<Field> constants = new ArrayList<>();
    private final MethodHandle save;
    private final MethodHandle restore;

    private FieldCopier(Class<?> owner) throws ReflectiveOperationException {
        List<MethodHandle> saves = new ArrayList<>();
        List<MethodHandle> restores = new ArrayList<>();
        int[] taken = {0, 0};
        for (Class<?> type = owner; type != null && !EMPTY_BASES.contains(type); type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers()) || field.isAnnotationPresent(Unsaved.class)) {
                    continue;
                }
                if (ObjectGraph.isJdks(type) || !field.trySetAccessible()) {
                    throw new NotRestorable(type);
                }
                boolean number = field.getType().isPrimitive();
                if (!Modifier.isFinal(field.getModifiers())) {
                    int place = taken[number ? 0 : 1]++;
                    saves.add(onCommonArguments(saver(field, place), number));
                    restores.add(onCommonArguments(restorer(field, place), number));
                } else if (!number) {
                    constants.add(field);
                }
            }
        }
        numbers = taken[0];
        references = taken[1];
        save = inTurn(saves);
        restore = inTurn(restores);
    }

    /** @throws NotRestorable if the class has fields that cannot be read */
    static FieldCopier of(Class<?> type) {
        return COPIERS.get(type);
    }

    /** Takes the array, the object's first place in it, and the object. */
    private static MethodHandle saver(Field field, int place) throws ReflectiveOperationException {
        Class<?> kept = field.getType().isPrimitive() ? long.class : Object.class;
        MethodHandle value = MethodHandles.lookup().unreflectGetter(field);
        if (isFloating(field)) {
            value = MethodHandles.filterReturnValue(
                    value.asType(value.type().changeReturnType(double.class)),
                    MethodHandles.lookup()
                            .findStatic(Double.class, "doubleToRawLongBits", methodType(long.class, double.class)));
        }
        return MethodHandles.filterArguments(
                MethodHandles.arrayElementSetter(kept.arrayType()),
                1,
                plus(place),
                MethodHandles.explicitCastArguments(value, methodType(kept, Object.class)));
    }

    /** Takes the same arguments. */
    private static MethodHandle restorer(Field field, int place) throws ReflectiveOperationException {
        Class<?> kept = field.getType().isPrimitive() ? long.class : Object.class;
        MethodHandle value =
                MethodHandles.filterArguments(MethodHandles.arrayElementGetter(kept.arrayType()), 1, plus(place));
        if (isFloating(field)) {
            value = MethodHandles.filterReturnValue(
                    value,
                    MethodHandles.lookup()
                            .findStatic(Double.class, "longBitsToDouble", methodType(double.class, long.class)));
        }
        MethodHandle setter = MethodHandles.explicitCastArguments(
                MethodHandles.lookup().unreflectSetter(field),
                methodType(void.class, Object.class, value.type().returnType()));
        return MethodHandles.permuteArguments(
                MethodHandles.collectArguments(setter, 1, value),
                methodType(void.class, kept.arrayType(), int.class, Object.class),
                2,
                0,
                1);
    }

    private static boolean isFloating(Field field) {
        return field.getType() == double.class || field.getType() == float.class;
    }

    private static MethodHandle plus(int place) throws ReflectiveOperationException {
        return MethodHandles.insertArguments(
                MethodHandles.lookup().findStatic(Integer.class, "sum", methodType(int.class, int.class, int.class)),
                1,
                place);
    }

    private static MethodHandle onCommonArguments(MethodHandle copy, boolean number) {
        return MethodHandles.permuteArguments(copy, NOTHING.type(), number ? 1 : 3, number ? 2 : 4, 0);
    }

    /** Joins by halves, as the compiler follows calls only so deep. */
    private static MethodHandle inTurn(List<MethodHandle> steps) {
        int half = steps.size() / 2;
        if (half == 0) {
            return steps.isEmpty() ? NOTHING : steps.get(0);
        }
        return MethodHandles.foldArguments(inTurn(steps.subList(half, steps.size())), inTurn(steps.subList(0, half)));
    }

    /** What the object's final fields hold. */
    List<@Nullable Object> constantsOf(Object thing) {
        List<@Nullable Object> held = new ArrayList<>(constants.size());
        for (Field field : constants) {
            try {
                held.add(field.get(thing));
            } catch (IllegalAccessException e) {
                throw new LinkageError(field + " was made accessible", e);
            }
        }
        return held;
    }

    void save(Object thing, long[] words, int word, @Nullable Object[] slots, int slot) {
        copy(save, thing, words, word, slots, slot);
    }

    void restore(Object thing, long[] words, int word, @Nullable Object[] slots, int slot) {
        copy(restore, thing, words, word, slots, slot);
    }

    private static void copy(
            MethodHandle handle, Object thing, long[] words, int word, @Nullable Object[] slots, int slot) {
        try {
            handle.invokeExact(thing, words, word, slots, slot);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new LinkageError("copying a field throws no checked exception", e);
        }
    }
}

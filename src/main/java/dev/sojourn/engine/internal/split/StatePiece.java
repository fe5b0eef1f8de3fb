package dev.sojourn.engine.internal.split;

import dev.sojourn.engine.Restorable;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One object of a path's state that can change, and how its contents go to and from its places in a snapshot. */
abstract class StatePiece {
    /** The containers of the JDK that can be emptied and filled again. */
    private static final List<Class<?>> REFILLED = List.of(
            ArrayList.class,
            ArrayDeque.class,
            LinkedList.class,
            PriorityQueue.class,
            HashSet.class,
            TreeSet.class,
            EnumSet.class,
            HashMap.class,
            TreeMap.class,
            EnumMap.class,
            IdentityHashMap.class);

    /** Its first place among a snapshot's numbers, and among its references. */
    int word;

    int slot;

    /** Pieces are put back in rising turns, as the order within one may rest on those of an earlier turn. */
    int turn;

    int words() {
        return 0;
    }

    int slots() {
        return 1;
    }

    abstract void save(long[] words, @Nullable Object[] slots);

    abstract void restore(long[] words, @Nullable Object[] slots);

    /** What a snapshot holds for a container. It is replaced only when the container has changed. */
    static final class Contents {
        final @Nullable Object[] elements;

        Contents(@Nullable Object[] elements) {
            this.elements = elements;
        }
    }

    /** What a snapshot holds for an object that is not looked into. */
    record Undo(Runnable action) {}

    static final class Fields extends StatePiece {
        private final Object thing;
        private final FieldCopier copier;

        Fields(Object thing, FieldCopier copier) {
            this.thing = thing;
            this.copier = copier;
        }

        @Override
        int words() {
            return copier.numbers;
        }

        @Override
        int slots() {
            return copier.references;
        }

        @Override
        void save(long[] words, @Nullable Object[] slots) {
            copier.save(thing, words, word, slots, slot);
        }

        @Override
        void restore(long[] words, @Nullable Object[] slots) {
            copier.restore(thing, words, word, slots, slot);
        }
    }

    static final class References extends StatePiece {
        private final Object[] array;

        References(Object[] array) {
            this.array = array;
        }

        @Override
        int slots() {
            return array.length;
        }

        @Override
        void save(long[] words, @Nullable Object[] slots) {
            System.arraycopy(array, 0, slots, slot, array.length);
        }

        @Override
        @SuppressWarnings({"NullAway", "ReferenceEquality"}) // Each element goes back to where it came from.
        void restore(long[] words, @Nullable Object[] slots) {
            // Storing a reference costs far more than comparing one, and few have changed.
            for (int i = 0; i < array.length; i++) {
                if (array[i] != slots[slot + i]) {
                    array[i] = slots[slot + i];
                }
            }
        }
    }

    /** An array of a primitive type. */
    static final class Numbers extends StatePiece {
        private final Object array;
        private final int length;

        /** The copy that the latest snapshot holds, which later ones share until the array changes. */
        private @Nullable Object latest;

        private @Nullable Undo shown;

        Numbers(Object array) {
            this.array = array;
            length = Array.getLength(array);
        }

        @Override
        void save(long[] words, @Nullable Object[] slots) {
            if (!Objects.deepEquals(array, latest)) {
                latest = Array.newInstance(array.getClass().getComponentType(), length);
                System.arraycopy(array, 0, latest, 0, length);
                shown = new Undo(undo(latest));
            }
            slots[slot] = shown;
        }

        private Runnable undo(Object copy) {
            return () -> System.arraycopy(copy, 0, array, 0, length);
        }

        @Override
        void restore(long[] words, @Nullable Object[] slots) {
            ((Undo) Objects.requireNonNull(slots[slot])).action.run();
        }
    }

    static final class SelfSaving extends StatePiece {
        private final Restorable thing;

        SelfSaving(Restorable thing) {
            this.thing = thing;
        }

        @Override
        void save(long[] words, @Nullable Object[] slots) {
            slots[slot] = new Undo(thing.save());
        }

        @Override
        void restore(long[] words, @Nullable Object[] slots) {
            ((Undo) Objects.requireNonNull(slots[slot])).action.run();
        }
    }

    /** A collection, a map or an atomic reference. */
    static final class Container extends StatePiece {
        private final Object thing;
        private Contents latest = new Contents(new Object[0]);

        Container(Object thing) {
            this.thing = thing;
            turn = turnOf(thing);
        }

        /** A list asks nothing of its elements. A key's hash may read fields and lists, and a comparator may read maps too. */
        private static int turnOf(Object thing) {
            if (thing instanceof PriorityQueue<?>
                    || thing instanceof TreeSet<?>
                    || (thing instanceof TreeMap<?, ?> map && map.comparator() != null)) {
                return 2;
            }
            return thing instanceof Map<?, ?> || thing instanceof Set<?> ? 1 : 0;
        }

        static boolean fits(Object thing) {
            return thing instanceof AtomicReference<?> || REFILLED.stream().anyMatch(type -> type.isInstance(thing));
        }

        /** A map gives its keys and values in turn. */
        static @Nullable Object[] elementsOf(Object thing) {
            if (thing instanceof Map<?, ?> map) {
                @Nullable Object[] both = new Object[2 * map.size()];
                int at = 0;
                for (Map.Entry<?, ?> entry : map.entrySet()) {
                    both[at++] = entry.getKey();
                    both[at++] = entry.getValue();
                }
                return both;
            }
            return thing instanceof Collection<?> collection
                    ? collection.toArray()
                    : new Object[] {((AtomicReference<?>) thing).get()};
        }

        @SuppressWarnings("ReferenceEquality") // Equal objects may yet change apart.
        private boolean holds(@Nullable Object[] elements) {
            if (thing instanceof ArrayList<?> list) {
                boolean same = list.size() == elements.length;
                for (int i = 0; same && i < elements.length; i++) {
                    same = list.get(i) == elements[i];
                }
                return same;
            }
            if (thing instanceof Map<?, ?> map && map.isEmpty()) {
                return elements.length == 0;
            }
            @Nullable Object[] present = elementsOf(thing);
            boolean same = present.length == elements.length;
            for (int i = 0; same && i < elements.length; i++) {
                same = present[i] == elements[i];
            }
            return same;
        }

        @Override
        void save(long[] words, @Nullable Object[] slots) {
            if (!holds(latest.elements)) {
                latest = new Contents(elementsOf(thing));
            }
            slots[slot] = latest;
        }

        @Override
        @SuppressWarnings({"unchecked", "NullAway"}) // Each element goes back to where it came from.
        void restore(long[] words, @Nullable Object[] slots) {
            latest = (Contents) slots[slot];
            Object[] elements = latest.elements;
            if (holds(elements)) {
                return;
            }
            if (thing instanceof Map<?, ?> map) {
                map.clear();
                for (int i = 0; i < elements.length; i += 2) {
                    ((Map<Object, Object>) map).put(elements[i], elements[i + 1]);
                }
            } else if (thing instanceof Collection<?> collection) {
                collection.clear();
                ((Collection<Object>) collection).addAll(Arrays.asList(elements));
            } else {
                ((AtomicReference<Object>) thing).set(elements[0]);
            }
        }
    }

    /** The way to save one of the JDK's holders of numbers, or null if it is none. */
    static @Nullable Restorable ofNumbers(Object thing) {
        if (thing instanceof BitSet bits) {
            return () -> {
                BitSet copy = (BitSet) bits.clone();
                return () -> {
                    bits.clear();
                    bits.or(copy);
                };
            };
        } else if (thing instanceof AtomicInteger number) {
            return () -> {
                int value = number.get();
                return () -> number.set(value);
            };
        } else if (thing instanceof AtomicLong number) {
            return () -> {
                long value = number.get();
                return () -> number.set(value);
            };
        } else if (thing instanceof AtomicBoolean flag) {
            return () -> {
                boolean value = flag.get();
                return () -> flag.set(value);
            };
        }
        return null;
    }
}

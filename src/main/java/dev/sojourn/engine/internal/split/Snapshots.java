package dev.sojourn.engine.internal.split;

import dev.sojourn.engine.Restorable;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.Mistakes;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.check.ObjectGraph;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.variate.RunStreams;
import dev.sojourn.engine.internal.variate.StateChoice;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.random.Law;
import dev.sojourn.random.RandomStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A stack of earlier states of one path, to which it can go back in place. The state is every object that the path can reach:
 * the time, the clocks, the tallies, and what the transitions hold. The random streams are not part of it, so a path that has
 * gone back goes on with fresh draws.
 *
 * <p>The objects are found once. After that a save only follows the references that have changed.
 */
public final class Snapshots {
    private enum Kind {
        /** It cannot change, or is no part of the state. */
        CONSTANT,
        /** A container that cannot change, though what it holds may. */
        FIXED,
        OTHER
    }

    private static final List<Class<?>> CONSTANTS = List.of(
            Catalog.class,
            DeclaredFacts.class,
            DeclaredMeasure.class,
            EngineSetup.class,
            Mistakes.class,
            Formula.class,
            Law.class,
            RandomStream.class,
            RunStreams.class,
            VariateStream.class,
            StateChoice.class,
            String.class,
            Enum.class,
            Class.class,
            Boolean.class,
            Character.class,
            PrintStream.class);

    private static final ClassValue<Kind> KINDS = new ClassValue<>() {
        @Override
        protected Kind computeValue(Class<?> type) {
            if (type.isAnnotationPresent(Unsaved.class)
                    || CONSTANTS.stream().anyMatch(constant -> constant.isAssignableFrom(type))) {
                return Kind.CONSTANT;
            }
            if (type.isArray() || !ObjectGraph.isJdks(type)) {
                return Kind.OTHER;
            }
            String name = type.getName();
            if (name.matches("java\\.(time|math)\\..*|java\\.util\\.Optional(Int|Long|Double)")
                    || (Number.class.isAssignableFrom(type) && name.startsWith("java.lang."))
                    || Comparator.class.isAssignableFrom(type)
                    || (type.isHidden() && type.getDeclaredFields().length == 0)) {
                return Kind.CONSTANT;
            }
            return name.matches("java\\.util\\.(Optional|ImmutableCollections.*"
                            + "|Collections\\$(Empty|Singleton|Unmodifiable|Copies).*)")
                    ? Kind.FIXED
                    : Kind.OTHER;
        }
    };

    /** One saved state, of the objects that were known then. */
    private static final class Frame {
        long[] words = {};

        @Nullable
        Object[] slots = {};

        int pieces;
        int objects;
        int wordCount;
        int slotCount;
    }

    private final PathRun run;
    private final SharedObjects shared;

    /** The objects met so far, and the same in their order. */
    private final Set<Object> known = SharedObjects.identitySet();

    private final List<Object> objects = new ArrayList<>();
    private final List<StatePiece> pieces = new ArrayList<>();
    private int wordCount;
    private int slotCount;
    private int lastTurn;

    /** For each slot, a reference that is known to have been followed. */
    private @Nullable Object[] followed = {};

    private final List<Frame> frames = new ArrayList<>();
    private int height;

    /** With more objects than this, many are likely to be garbage, and they are found afresh. */
    private int crowded = -1;

    public Snapshots(PathRun run, SharedObjects shared) {
        this.run = run;
        this.shared = shared;
    }

    /** About how many fields a snapshot has. */
    public int size() {
        return wordCount + slotCount;
    }

    /**
     * Saves the present state on top of the stack.
     *
     * @throws NotRestorable if the state holds something that cannot be saved
     */
    public void push() {
        boolean afresh = height == 0 && objects.size() > crowded;
        if (afresh) {
            forgetAfter(new Frame());
            Arrays.fill(followed, null);
            meet(run);
            run.catalog().state().forEach(this::meet);
        }
        if (height == frames.size()) {
            frames.add(new Frame());
        }
        Frame frame = frames.get(height);
        for (int done = 0; done < pieces.size(); ) {
            done = save(frame, done);
        }
        frame.pieces = pieces.size();
        frame.objects = objects.size();
        frame.wordCount = wordCount;
        frame.slotCount = slotCount;
        height++;
        crowded = afresh ? objects.size() + objects.size() / 2 : crowded;
    }

    /** Saves the pieces from this one on, meets what they newly hold, and returns how many are now saved. */
    @SuppressWarnings("ReferenceEquality")
    private int save(Frame frame, int from) {
        if (frame.words.length < wordCount) {
            frame.words = Arrays.copyOf(frame.words, 2 * wordCount);
        }
        if (frame.slots.length < slotCount) {
            frame.slots = Arrays.copyOf(frame.slots, 2 * slotCount);
        }
        if (followed.length < slotCount) {
            followed = Arrays.copyOf(followed, 2 * slotCount);
        }
        int to = pieces.size();
        @Nullable Object[] slots = frame.slots;
        for (int i = from; i < to; i++) {
            pieces.get(i).save(frame.words, slots);
        }
        for (int s = pieces.get(from).slot, end = slotCount; s < end; s++) {
            Object held = slots[s];
            if (held != followed[s]) {
                followed[s] = held;
                if (held instanceof StatePiece.Contents contents) {
                    for (Object element : contents.elements) {
                        meet(element);
                    }
                } else if (!(held instanceof StatePiece.Undo)) {
                    meet(held);
                }
            }
        }
        return to;
    }

    /** Takes in an object and all that it holds for good. What it holds for now is met when it is saved. */
    private void meet(@Nullable Object first) {
        int next = objects.size();
        note(first);
        while (next < objects.size()) {
            open(objects.get(next++));
        }
    }

    private void note(@Nullable Object thing) {
        if (thing != null
                && !known.contains(thing)
                && KINDS.get(thing.getClass()) != Kind.CONSTANT
                && !shared.contains(thing)) {
            known.add(thing);
            objects.add(thing);
        }
    }

    private void open(Object thing) {
        Class<?> type = thing.getClass();
        if (thing instanceof Restorable own) {
            add(new StatePiece.SelfSaving(own));
        } else if (thing instanceof Object[] array) {
            add(new StatePiece.References(array));
        } else if (type.isArray()) {
            add(new StatePiece.Numbers(thing));
        } else if (!ObjectGraph.isJdks(type) || type == Object.class) {
            FieldCopier copier = FieldCopier.of(type);
            add(new StatePiece.Fields(thing, copier));
            copier.constantsOf(thing).forEach(this::note);
        } else if (thing instanceof Optional<?> optional) {
            note(optional.orElse(null));
        } else if (KINDS.get(type) == Kind.FIXED && (thing instanceof Collection<?> || thing instanceof Map<?, ?>)) {
            Arrays.asList(StatePiece.Container.elementsOf(thing)).forEach(this::note);
        } else if (StatePiece.Container.fits(thing)) {
            add(new StatePiece.Container(thing));
        } else {
            Restorable numbers = StatePiece.ofNumbers(thing);
            if (numbers == null) {
                throw new NotRestorable(type);
            }
            add(new StatePiece.SelfSaving(numbers));
        }
    }

    private void add(StatePiece piece) {
        if (piece.words() + piece.slots() > 0) {
            piece.word = wordCount;
            piece.slot = slotCount;
            wordCount += piece.words();
            slotCount += piece.slots();
            lastTurn = Math.max(lastTurn, piece.turn);
            pieces.add(piece);
        }
    }

    /** Goes back to the state on top of the stack, which stays there. Call {@link PathRun#resume} before the next event. */
    public void restore() {
        Frame frame = frames.get(height - 1);
        double left = run.now();
        if (objects.size() > frame.objects) {
            // Nothing in that state leads to the objects that were met later.
            Arrays.fill(followed, frame.slotCount, slotCount, null);
            System.arraycopy(frame.slots, 0, followed, 0, frame.slotCount);
            forgetAfter(frame);
        }
        for (int turn = 0; turn <= lastTurn; turn++) {
            for (int i = 0; i < frame.pieces; i++) {
                StatePiece piece = pieces.get(i);
                if (piece.turn == turn) {
                    piece.restore(frame.words, frame.slots);
                }
            }
        }
        run.catalog().line.wentBack(left);
    }

    private void forgetAfter(Frame frame) {
        while (objects.size() > frame.objects) {
            known.remove(objects.remove(objects.size() - 1));
        }
        pieces.subList(frame.pieces, pieces.size()).clear();
        wordCount = frame.wordCount;
        slotCount = frame.slotCount;
    }

    /** Drops the state on top of the stack. */
    public void pop() {
        height--;
    }
}

package dev.sojourn.experiment.internal.checkpoint;

import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The methods of a compiled class, as far as is needed to tell whether they have changed (The Java Virtual Machine
 * Specification, chapters 4 and 6). Line numbers, the names of lambdas and the order of constants do not count.
 */
final class ClassFile {
    /** The bytes after each tag of the constant pool, but for text. */
    private static final int[] CONSTANT_SIZES = {0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

    /** @param code the instructions, or none for an abstract method */
    record Method(String name, String type, boolean isStatic, byte[] code) {}

    /** A field or method that code uses. */
    record Use(String owner, String name, String type) {}

    final List<Method> methods = new ArrayList<>();
    final List<String> parents = new ArrayList<>();

    private final ByteBuffer in;
    private final int[] constants;
    private final List<int[]> bootstraps = new ArrayList<>();

    ClassFile(byte[] bytes) {
        in = ByteBuffer.wrap(bytes).position(8);
        constants = new int[in.getChar()];
        for (int i = 1; i < constants.length; ) {
            constants[i] = in.position();
            int tag = in.get();
            skip(tag == 1 ? in.getChar() : CONSTANT_SIZES[tag]);
            i += tag == 5 || tag == 6 ? 2 : 1;
        }
        skip(4);
        parents.add(className(in.getChar()));
        for (int n = in.getChar(); n > 0; n--) {
            parents.add(className(in.getChar()));
        }
        for (int n = in.getChar(); n > 0; n--) {
            skip(6);
            attribute("");
        }
        for (int n = in.getChar(); n > 0; n--) {
            boolean isStatic = Modifier.isStatic(in.getChar());
            String name = text(in.getChar());
            String type = text(in.getChar());
            int at = attribute("Code");
            byte[] code = at < 0 ? new byte[0] : Arrays.copyOfRange(bytes, at + 8, at + 8 + in.getInt(at + 4));
            methods.add(new Method(name, type, isStatic, code));
        }
        int at = attribute("BootstrapMethods");
        for (int n = at < 0 ? 0 : in.position(at).getChar(); n > 0; n--) {
            skip(2);
            int[] arguments = new int[in.getChar()];
            Arrays.setAll(arguments, i -> in.getChar());
            bootstraps.add(arguments);
        }
    }

    private void skip(int bytes) {
        in.position(in.position() + bytes);
    }

    /** Passes a table of attributes, and returns where the one of this name begins, or -1. */
    private int attribute(String name) {
        int found = -1;
        for (int n = in.getChar(); n > 0; n--) {
            found = text(in.getChar()).equals(name) ? in.position() + 4 : found;
            skip(in.getInt());
        }
        return found;
    }

    private int operand(int constant, int place) {
        return in.getChar(constants[constant] + 1 + 2 * place);
    }

    private String text(int constant) {
        return new String(in.array(), constants[constant] + 3, operand(constant, 0), StandardCharsets.UTF_8);
    }

    private String className(int constant) {
        return text(operand(constant, 0));
    }

    /** Adds the method's instructions to the digest, and reports what they use. */
    void describe(Method method, Digest digest, Consumer<Use> uses) {
        ByteBuffer code = ByteBuffer.wrap(method.code());
        for (int at = 0; at < code.limit(); at += length(code, at)) {
            int op = code.get(at) & 0xff;
            if (op == 18) {
                constant(code.get(at + 1) & 0xff, digest.add(op), uses);
            } else if (op == 19
                    || op == 20
                    || (op >= 178 && op <= 187)
                    || op == 189
                    || op == 192
                    || op == 193
                    || op == 197) {
                constant(code.getChar(at + 1), digest.add(op), uses);
            } else {
                digest.add(Arrays.copyOfRange(method.code(), at, at + length(code, at)));
            }
        }
    }

    private void constant(int index, Digest digest, Consumer<Use> uses) {
        int at = constants[index];
        switch (in.get(at)) {
            case 3, 4 -> digest.add(in.getInt(at + 1));
            case 5, 6 -> digest.add(in.getLong(at + 1));
            case 9, 10, 11 -> {
                int member = operand(index, 1);
                Use use = new Use(className(operand(index, 0)), text(operand(member, 0)), text(operand(member, 1)));
                digest.add(use.owner()).add(use.name().startsWith("lambda$") ? "" : use.name());
                uses.accept(use);
            }
            case 15 -> constant(in.getChar(at + 2), digest, uses);
            case 17, 18 ->
                Arrays.stream(bootstraps.get(operand(index, 0))).forEach(argument -> constant(argument, digest, uses));
            default -> digest.add(text(operand(index, 0)));
        }
    }

    private static int length(ByteBuffer code, int at) {
        int op = code.get(at) & 0xff;
        int table = (at + 4) & ~3;
        return switch (op) {
            case 16, 18, 21, 22, 23, 24, 25, 54, 55, 56, 57, 58, 169, 188 -> 2;
            case 17, 19, 20, 132, 178, 179, 180, 181, 182, 183, 184, 187, 189, 192, 193, 198, 199 -> 3;
            case 197 -> 4;
            case 185, 186, 200, 201 -> 5;
            case 196 -> (code.get(at + 1) & 0xff) == 132 ? 6 : 4;
            case 170 -> table - at + 16 + 4 * (code.getInt(table + 8) - code.getInt(table + 4));
            case 171 -> table - at + 8 + 8 * code.getInt(table + 4);
            default -> op >= 153 && op <= 168 ? 3 : 1;
        };
    }
}

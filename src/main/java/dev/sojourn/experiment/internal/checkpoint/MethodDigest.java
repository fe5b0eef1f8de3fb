package dev.sojourn.experiment.internal.checkpoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * A digest of one compiled method, and the fields and methods that it uses. Line numbers, the names of lambdas and the
 * order of the class's constants do not count.
 */
final class MethodDigest extends MethodVisitor {
    /** The methods of a class, and its superclass and interfaces. */
    record CompiledClass(List<MethodDigest> methods, List<String> parents) {}

    final String name;
    final String type;
    final boolean isStatic;
    final List<UserCode.Member> uses = new ArrayList<>();

    private final Digest digest = new Digest();
    private final Map<Label, Integer> labels = new HashMap<>();
    private String hex = "";

    private MethodDigest(String name, String type, boolean isStatic) {
        super(Opcodes.ASM9);
        this.name = name;
        this.type = type;
        this.isStatic = isStatic;
    }

    /** Reads the bytes of a class file, and changes the version in them. */
    static CompiledClass read(byte[] bytes) {
        // ASM refuses a class from a later JDK than it knows, though the instructions stay the same.
        bytes[6] = 0;
        bytes[7] = Opcodes.V17;
        ClassReader reader = new ClassReader(bytes);
        List<MethodDigest> methods = new ArrayList<>();
        ClassVisitor visitor = new ClassVisitor(Opcodes.ASM9) {
            @Override
            public MethodVisitor visitMethod(
                    int access, String name, String type, @Nullable String signature, String @Nullable [] exceptions) {
                MethodDigest method = new MethodDigest(name, type, (access & Opcodes.ACC_STATIC) != 0);
                methods.add(method);
                return method;
            }
        };
        reader.accept(visitor, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        List<String> parents = new ArrayList<>(List.of(reader.getSuperName()));
        parents.addAll(List.of(reader.getInterfaces()));
        return new CompiledClass(methods, parents);
    }

    String hex() {
        return hex;
    }

    private void add(int opcode, Object... operands) {
        digest.add(opcode);
        Arrays.stream(operands).forEach(this::operand);
    }

    private void operand(Object value) {
        if (value instanceof Label label) {
            labels.putIfAbsent(label, labels.size());
            digest.add(labels.getOrDefault(label, 0));
        } else if (value instanceof UserCode.Member member) {
            digest.add(member.owner()).add(member.name().startsWith("lambda$") ? "" : member.name() + member.type());
            uses.add(member);
        } else if (value instanceof Handle handle) {
            operand(new UserCode.Member(handle.getOwner(), handle.getName(), handle.getDesc()));
        } else if (value instanceof ConstantDynamic constant) {
            for (int i = 0; i < constant.getBootstrapMethodArgumentCount(); i++) {
                operand(constant.getBootstrapMethodArgument(i));
            }
        } else if (value instanceof Object[] values) {
            add(values.length, values);
        } else {
            digest.add(value.getClass().getSimpleName()).add(value.toString());
        }
    }

    @Override
    public void visitInsn(int opcode) {
        add(opcode);
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        add(opcode, operand);
    }

    @Override
    public void visitVarInsn(int opcode, int variable) {
        add(opcode, variable);
    }

    @Override
    public void visitTypeInsn(int opcode, String operand) {
        add(opcode, operand);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String field, String descriptor) {
        add(opcode, new UserCode.Member(owner, field, descriptor));
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String method, String descriptor, boolean isInterface) {
        add(opcode, new UserCode.Member(owner, method, descriptor));
    }

    @Override
    public void visitInvokeDynamicInsn(String method, String descriptor, Handle bootstrap, Object... arguments) {
        add(Opcodes.INVOKEDYNAMIC, method, descriptor, arguments);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
        add(opcode, target);
    }

    @Override
    public void visitLabel(Label label) {
        operand(label);
    }

    @Override
    public void visitLdcInsn(Object value) {
        add(Opcodes.LDC, value);
    }

    @Override
    public void visitIincInsn(int variable, int increment) {
        add(Opcodes.IINC, variable, increment);
    }

    @Override
    public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... targets) {
        add(Opcodes.TABLESWITCH, min, otherwise, targets);
    }

    @Override
    public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] targets) {
        add(Opcodes.LOOKUPSWITCH, Arrays.toString(keys), otherwise, targets);
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
        add(Opcodes.MULTIANEWARRAY, descriptor, dimensions);
    }

    @Override
    public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String caught) {
        add(Opcodes.ATHROW, start, end, handler, String.valueOf(caught));
    }

    @Override
    public void visitEnd() {
        hex = digest.hex();
    }
}

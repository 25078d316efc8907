package dev.fd4.vm.jvm.emit;

import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes one method, more briefly than ASM's visitor does. */
final class Emitter implements Opcodes {
  final MethodVisitor method;
  final Constants constants;

  Emitter(ClassVisitor type, int access, String name, String descriptor, Constants constants) {
    this.method = type.visitMethod(access, name, descriptor, null, null);
    this.constants = constants;
    method.visitCode();
  }

  void op(int opcode) {
    method.visitInsn(opcode);
  }

  void local(int opcode, int local) {
    method.visitVarInsn(opcode, local);
  }

  void type(int opcode, String type) {
    method.visitTypeInsn(opcode, type);
  }

  void field(int opcode, String owner, String name, String descriptor) {
    method.visitFieldInsn(opcode, owner, name, descriptor);
  }

  void call(int opcode, String owner, String name, String descriptor) {
    method.visitMethodInsn(opcode, owner, name, descriptor, opcode == INVOKEINTERFACE);
  }

  void callStatic(String owner, String name, String descriptor) {
    call(INVOKESTATIC, owner, name, descriptor);
  }

  void callVirtual(String owner, String name, String descriptor) {
    call(INVOKEVIRTUAL, owner, name, descriptor);
  }

  void jump(int opcode, Label target) {
    method.visitJumpInsn(opcode, target);
  }

  void label(Label label) {
    method.visitLabel(label);
  }

  Label here() {
    Label label = new Label();
    label(label);
    return label;
  }

  void push(int value) {
    if (value >= -1 && value <= 5) {
      op(ICONST_0 + value);
    } else if (value == (short) value) {
      method.visitIntInsn(value == (byte) value ? BIPUSH : SIPUSH, value);
    } else {
      method.visitLdcInsn(value);
    }
  }

  void pushLong(long value) {
    if (value == 0 || value == 1) {
      op(LCONST_0 + (int) value);
    } else {
      method.visitLdcInsn(value);
    }
  }

  void constant(Object value, String type) {
    constants.load(this, value, type);
  }

  void box() {
    callStatic(Names.LONG, "valueOf", "(J)L" + Names.LONG + ";");
  }

  /** Unboxes a reference that is known to be a {@link Long}. */
  void unbox() {
    type(CHECKCAST, Names.LONG);
    callVirtual(Names.LONG, "longValue", "()J");
  }

  /** Returns the bytes written so far. */
  int length() {
    return here().getOffset();
  }

  /** Ends the method. ASM then works out its frames, which takes long if it is large. */
  void end() {
    method.visitMaxs(0, 0);
    method.visitEnd();
  }
}

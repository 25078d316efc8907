package dev.fd4.vm.jvm;

import dev.fd4.vm.macchina.Code;
import dev.fd4.vm.macchina.Entry;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.LimitExceededException;
import org.objectweb.asm.Opcodes;

/** The class that one function translates to: an {@link Entry} with the body as a static method. */
final class ClassFile implements Opcodes {
  /** HotSpot never compiles a longer method, which would then run slower than the Macchina. */
  private static final int MAX_METHOD_BYTES = 8000;

  /** Past these a body is surely too long, or has more parameters than a method may. */
  private static final int MAX_INSTRUCTIONS = 2000;

  private static final int MAX_REGISTERS = 512;
  private static final int MAX_PARAMETERS = 64;
  private static final int MAX_NAME = 40;

  final byte[] bytes;
  private final Object[] classData;

  private ClassFile(byte[] bytes, Object[] classData) {
    this.bytes = bytes;
    this.classData = classData;
  }

  /** Translates a function, or returns null if it is too large. */
  static @Nullable ClassFile of(Code code, Hints hints, boolean[] integerArguments) {
    if (!mayFit(code)) {
      return null;
    }

    TailGroup group = new TailGroup(code, hints, integerArguments, false);
    ClassFile translation = of(group);
    return translation == null && group.plans.size() > 1
        ? of(new TailGroup(code, hints, integerArguments, true))
        : translation;
  }

  static boolean mayFit(Code code) {
    return code.body.length <= MAX_INSTRUCTIONS
        && code.frameSize <= MAX_REGISTERS
        && code.arity <= MAX_PARAMETERS;
  }

  private static @Nullable ClassFile of(TailGroup group) {
    Plan plan = group.root();
    Constants constants = new Constants(className(plan.code.name));
    ClassWriter type = new Writer();
    type.visit(V17, ACC_FINAL | ACC_SUPER, constants.owner, null, Names.ENTRY, null);
    Emitter body = Body.write(group, type, constants);
    if (body.length() > MAX_METHOD_BYTES) {
      return null;
    }
    try {
      body.end();
    } catch (LimitExceededException e) {
      return null; // It has too many locals and branches for ASM.
    }
    new Bridges(plan, type, constants).write();
    Emitter constructor = new Emitter(type, 0, "<init>", "()V", constants);
    constructor.local(ALOAD, 0);
    constructor.push(plan.code.arity);
    constructor.call(INVOKESPECIAL, Names.ENTRY, "<init>", "(I)V");
    constructor.op(RETURN);
    constructor.end();
    constants.writeInitializer(type);
    return new ClassFile(type.toByteArray(), constants.classData());
  }

  /** Names the class after the function, for profilers. */
  private static String className(String function) {
    StringBuilder name = new StringBuilder("dev/fd4/vm/jvm/Guest_");
    for (int i = 0; i < Math.min(function.length(), MAX_NAME); i++) {
      char c = function.charAt(i);
      name.append(c < 128 && Character.isLetterOrDigit(c) ? c : '_');
    }
    return name.toString();
  }

  /** Loads it as a hidden class, which is unloaded once nothing refers to the function. */
  Entry load() {
    try {
      MethodHandles.lookup().defineHiddenClassWithClassData(bytes, classData, true);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot define a class in this package", e);
    }
    return (Entry) classData[classData.length - 1];
  }

  /** Where paths meet, generated code treats every reference as an {@code Object}. */
  private static final class Writer extends ClassWriter {
    Writer() {
      super(COMPUTE_FRAMES);
    }

    @Override
    protected String getCommonSuperClass(String first, String second) {
      return Names.OBJECT;
    }
  }
}

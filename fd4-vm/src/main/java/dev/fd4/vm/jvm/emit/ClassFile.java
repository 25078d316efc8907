package dev.fd4.vm.jvm.emit;

import dev.fd4.core.runtime.Meter;
import dev.fd4.vm.jvm.plan.Hints;
import dev.fd4.vm.jvm.plan.Plan;
import dev.fd4.vm.jvm.plan.TailGroup;
import dev.fd4.vm.register.run.EntryPoints;
import dev.fd4.vm.register.run.Routine;
import java.lang.invoke.MethodHandles;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * The class that one function translates to: an {@link EntryPoints} with the body as a static
 * method.
 */
public final class ClassFile implements Opcodes {
  /** HotSpot never compiles a longer method, which would then run slower than the interpreter. */
  private static final int MAX_METHOD_BYTES = 8000;

  private static final int MAX_NAME = 40;

  final byte[] bytes;
  private final Object[] classData;

  private ClassFile(byte[] bytes, Object[] classData) {
    this.bytes = bytes;
    this.classData = classData;
  }

  /** Translates a function, or returns null if it is too large. */
  static @Nullable ClassFile of(Routine code, Hints hints, boolean[] integerArguments) {
    if (!Plan.mayFit(code)) {
      return null;
    }

    TailGroup group = new TailGroup(code, hints, integerArguments, false);
    ClassFile translation = of(group);
    return translation == null && group.plans.size() > 1
        ? of(new TailGroup(code, hints, integerArguments, true))
        : translation;
  }

  private static @Nullable ClassFile of(TailGroup group) {
    return of(group, UnaryOperator.identity());
  }

  /** Writes the class through a filter, such as one that checks how ASM is called. */
  static @Nullable ClassFile of(TailGroup group, UnaryOperator<ClassVisitor> filter) {
    Plan plan = group.root();
    Constants constants = new Constants(className(plan.code.name));
    ClassWriter writer = new Writer();
    ClassVisitor type = filter.apply(writer);
    // The oldest version that will do, so that any ASM can read the class back for a listing.
    type.visit(V1_8, ACC_FINAL | ACC_SUPER, constants.owner, null, Names.ENTRY, null);
    Emitter body = Body.write(group, type, constants);
    if (body.length() > MAX_METHOD_BYTES) {
      return null;
    }
    // ASM keeps the types of all the locals at each label, and cannot be stopped meanwhile.
    Meter.current().ensureRoom(16L * plan.code.body.length * plan.code.frameSize);
    try {
      body.end();
    } catch (RuntimeException e) {
      if (isRefusal(e)) {
        return null;
      }
      throw e;
    }
    new Bridges(plan, type, constants).write();
    Emitter constructor = new Emitter(type, 0, "<init>", "()V", constants);
    constructor.local(ALOAD, 0);
    constructor.push(plan.code.arity);
    constructor.call(INVOKESPECIAL, Names.ENTRY, "<init>", "(I)V");
    constructor.op(RETURN);
    constructor.end();
    constants.writeInitializer(type);
    return new ClassFile(writer.toByteArray(), constants.classData());
  }

  /**
   * ASM has exception classes only for what is too large, and which ones depends on its version.
   */
  private static boolean isRefusal(RuntimeException e) {
    return e.getClass().getPackageName().equals(ClassWriter.class.getPackageName());
  }

  /** Names the class after the function, for profilers. */
  private static String className(String function) {
    StringBuilder name =
        new StringBuilder(ClassFile.class.getPackageName().replace('.', '/') + "/Guest_");
    for (int i = 0; i < Math.min(function.length(), MAX_NAME); i++) {
      char c = function.charAt(i);
      name.append(c < 128 && Character.isLetterOrDigit(c) ? c : '_');
    }
    return name.toString();
  }

  /** Loads it as a hidden class, which is unloaded once nothing refers to the function. */
  EntryPoints load() {
    try {
      MethodHandles.lookup().defineHiddenClassWithClassData(bytes, classData, true);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot define a class in this package", e);
    }
    return (EntryPoints) classData[classData.length - 1];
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

package dev.fd4.vm.jvm.emit;

import dev.fd4.vm.jvm.plan.Hints;
import dev.fd4.vm.register.run.Routine;
import dev.fd4.vm.register.run.Unit;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.util.Textifier;
import org.objectweb.asm.util.TraceMethodVisitor;

/** Lists the JVM bytecode of the body of each function in a program. */
public final class JvmListing {
  private JvmListing() {}

  public static String of(List<Routine> functions) {
    StringWriter text = new StringWriter();
    Map<Unit, Hints> hints = new HashMap<>();
    for (Routine code : functions) {
      write(code, hints.computeIfAbsent(code.unit, Hints::new), text);
    }
    return text.toString();
  }

  private static void write(Routine code, Hints hints, StringWriter text) {
    boolean[] integers = new boolean[code.arity];
    Arrays.fill(integers, true);
    ClassFile translation = ClassFile.of(code, hints, integers);
    if (translation == null) {
      text.append(code.name).append(": too large for a method; stays on the register machine\n\n");
      return;
    }
    Textifier printer = new Textifier();
    ClassVisitor body =
        new ClassVisitor(Opcodes.ASM5) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            if (!name.equals("body")) {
              return null;
            }
            text.append(code.name).append(": static body").append(descriptor).append('\n');
            return new TraceMethodVisitor(printer);
          }
        };
    new ClassReader(translation.bytes).accept(body, ClassReader.SKIP_FRAMES);
    printer.print(new PrintWriter(text));
    text.append('\n');
  }
}

package dev.fd4.vm.jvm;

import dev.fd4.vm.macchina.Closure;
import dev.fd4.vm.macchina.Code;
import dev.fd4.vm.macchina.Instruction;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.util.Textifier;
import org.objectweb.asm.util.TraceMethodVisitor;

/** Lists the JVM bytecode of the body of each function in a program. */
public final class Listing {
  private Listing() {}

  public static String of(Code program) {
    StringWriter text = new StringWriter();
    List<Code> roots = new ArrayList<>(List.of(program));
    for (int r = 0; r < roots.size(); r++) {
      Code root = roots.get(r);
      root.compile();
      Hints hints = new Hints(root.unit);
      for (Code code : root.unit.codes) {
        write(code, hints, text);
        for (Instruction i : code.body) {
          if (i.constant instanceof Closure defined && defined.code.body.length == 0) {
            roots.add(defined.code);
          }
        }
      }
    }
    return text.toString();
  }

  private static void write(Code code, Hints hints, StringWriter text) {
    boolean[] integers = new boolean[code.arity];
    Arrays.fill(integers, true);
    ClassFile translation = ClassFile.of(code, hints, integers);
    if (translation == null) {
      text.append(code.name).append(": too large for a method; stays on the Macchina\n\n");
      return;
    }
    Textifier printer = new Textifier();
    ClassVisitor body =
        new ClassVisitor(Opcodes.ASM9) {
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

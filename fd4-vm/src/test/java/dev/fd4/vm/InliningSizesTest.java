package dev.fd4.vm;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** HotSpot inlines no method of over 325 bytes, and compiles none of over 8,000. */
class InliningSizesTest {
  @ParameterizedTest
  @CsvSource({
    "dev.fd4.core.runtime.OutOfLine, apply",
    "dev.fd4.core.values.Equality, compareSmall",
    "dev.fd4.vm.register.run.Dispatch, run"
  })
  void isCompiledOnItsOwn(String type, String method) throws Exception {
    int length = length(Class.forName(type), method);
    assertTrue(length > 325 && length < 8000, method + " has " + length + " bytes");
  }

  private static int length(Class<?> type, String method) throws IOException {
    Label end = new Label();
    ClassVisitor copier =
        new ClassVisitor(Opcodes.ASM9, new ClassWriter(0)) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return new MethodVisitor(
                api, super.visitMethod(access, name, descriptor, signature, exceptions)) {
              @Override
              public void visitMaxs(int stack, int locals) {
                if (name.equals(method)) {
                  visitLabel(end);
                }
              }
            };
          }
        };
    try (InputStream in = type.getResourceAsStream(type.getSimpleName() + ".class")) {
      new ClassReader(requireNonNull(in).readAllBytes()).accept(copier, 0);
    }
    return end.getOffset();
  }
}

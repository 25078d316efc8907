package dev.fd4.vm.macchina;

import static dev.fd4.vm.macchina.BcFiles.FORMAT;
import static dev.fd4.vm.macchina.BcFiles.assemble;
import static dev.fd4.vm.macchina.BcFiles.fd4;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.Limits;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.State;
import dev.fd4.core.backend.Stepper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

class MacchinaTest {
  private static final Machine MACCHINA = new Macchina();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 + (3 - 1) | CONST 2; CONST 3; CONST 1; SUB; ADD; STOP
          (fun x -> x + 4) 10 | FUNCTION 6; ACCESS 0; CONST 4; ADD; RETURN; CONST 10; CALL; STOP
          (fun x -> (let y = 1 in 2) + x) 0 | FUNCTION 10; CONST 1; SHIFT; CONST 2; DROP; \
            ACCESS 0; ADD; RETURN; CONST 0; CALL; STOP
          fix (f : Nat -> Nat) (x : Nat) -> f x | FUNCTION 5; ACCESS 1; ACCESS 0; TAILCALL; FIX; STOP
          print "añλ" 1 | CONST 1; PRINT 97 241 955 0; PRINTN; STOP
          ifz 0 then 1 else 2 | CONST 0; CJUMP 4; CONST 1; JUMP 2; CONST 2; STOP
          fun x -> let y = x in ifz y then 1 else 2 | FUNCTION 13; ACCESS 0; SHIFT; ACCESS 0; \
            CJUMP 3; CONST 1; RETURN; CONST 2; RETURN; STOP
          let a = 1 in 2 | CONST 1; SHIFT; CONST 2; DROP; STOP
          let a = 1 let b = a | CONST 1; SHIFT; ACCESS 0; DROP; STOP
          """)
  void compilesAsTheTextDoes(String program, String code) {
    assertArrayEquals(assemble(code), FORMAT.write(fd4(program)));
  }

  @Test
  void tracesArithmetic() {
    assertEquals(
        List.of(
            "⟨CONST 2; CONST 3; CONST 1; SUB; ADD; STOP | · | ·⟩",
            "⟨CONST 3; CONST 1; SUB; ADD; STOP | · | 2⟩",
            "⟨CONST 1; SUB; ADD; STOP | · | 3 : 2⟩",
            "⟨SUB; ADD; STOP | · | 1 : 3 : 2⟩",
            "⟨ADD; STOP | · | 2 : 2⟩",
            "⟨STOP | · | 4⟩"),
        trace("2 + (3 - 1)"));
  }

  @Test
  void tracesACall() {
    assertEquals(
        List.of(
            "⟨FUNCTION(ACCESS 0‹x›; CONST 4; ADD; RETURN); CONST 10; CALL; STOP | · | ·⟩",
            "⟨CONST 10; CALL; STOP | · | (·, @2)⟩",
            "⟨CALL; STOP | · | 10 : (·, @2)⟩",
            "⟨ACCESS 0‹x›; CONST 4; ADD; RETURN | 10 | (·, @11)RA⟩",
            "⟨CONST 4; ADD; RETURN | 10 | 10 : (·, @11)RA⟩",
            "⟨ADD; RETURN | 10 | 4 : 10 : (·, @11)RA⟩",
            "⟨RETURN | 10 | 14 : (·, @11)RA⟩",
            "⟨STOP | · | 14⟩"),
        trace("(fun x -> x + 4) 10"));
  }

  @Test
  void statesStaySmallWhenTheStackIsDeepAndTheEnvironmentCyclic() {
    Stepper stepper = start("let rec f (n : Nat) : Nat = 1 + f n let r = f 0");
    for (int i = 0; i < 100_000; i++) {
      stepper.step();
    }
    State state = stepper.state();
    assertTrue(state.text().length() < 400, state.text());
    assertEquals("…", state.panels().get(2).lines().get(40));
    State.Panel code = state.panels().get(0);
    assertTrue(code.lines().get(code.current()).contains(stepper.rule()));
  }

  @Test
  void listsBodiesAndTargets() {
    assertEquals(
        """
         0  FUNCTION 14
         2    ACCESS 0
         4    CJUMP 3  -> 9
         6    CONST 1
         8    RETURN
         9    ACCESS 0
        11    PRINT "\\n"
        14    PRINTN
        15    RETURN
        16  STOP
        """,
        MACCHINA.listing(fd4("fun x -> ifz x then 1 else print \"\\n\" x")).orElseThrow());
  }

  /** HotSpot compiles no method of 8,000 bytes or more. */
  @Test
  void theRunLoopIsSmallEnoughToCompile() throws IOException {
    ClassReader reader = new ClassReader(Interpreter.class.getName());
    ClassWriter writer = new ClassWriter(0);
    Label end = new Label();
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String type, String signature, String[] exceptions) {
            MethodVisitor method = super.visitMethod(access, name, type, signature, exceptions);
            return new MethodVisitor(Opcodes.ASM9, method) {
              @Override
              public void visitMaxs(int stack, int locals) {
                if (name.equals("fire")) {
                  super.visitLabel(end);
                }
                super.visitMaxs(stack, locals);
              }
            };
          }
        },
        0);
    assertTrue(end.getOffset() < 8_000, end.getOffset() + " bytes");
  }

  private static Stepper start(String program) {
    Run run = new Run(MACCHINA, new Globals(), Limits.defaults(), new StringBuilder());
    return MACCHINA.start(fd4(program), run);
  }

  private static List<String> trace(String program) {
    Stepper stepper = start(program);
    List<String> states = new ArrayList<>(List.of(stepper.state().text()));
    while (!stepper.finished()) {
      stepper.step();
      states.add(stepper.state().text());
    }
    return states;
  }

  @Test
  void equalTermsHaveEqualCodeWhereverTheyWereWritten() {
    assertEquals(fd4("let a = 1 in a"), fd4("let a = 1"));
    assertArrayEquals(FORMAT.write(fd4("let a = 1 in a")), FORMAT.write(fd4("let a = 1")));
  }
}

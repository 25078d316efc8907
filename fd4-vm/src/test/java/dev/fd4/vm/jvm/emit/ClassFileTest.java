package dev.fd4.vm.jvm.emit;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import dev.fd4.core.Span;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import dev.fd4.vm.jvm.plan.Hints;
import dev.fd4.vm.jvm.plan.TailGroup;
import dev.fd4.vm.register.run.Routine;
import dev.fd4.vm.register.run.Tiering;
import dev.fd4.vm.register.run.Unit;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.util.CheckClassAdapter;

class ClassFileTest {
  /** ASM's writer lets through much that its documentation forbids; its checker does not. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void keepsToTheOrderOfCallsThatAsmRequires(boolean handled) {
    Term x = new Term.Var(0, "x", Span.NONE);
    Term sum =
        new Term.Prim(
            Primitives.ADD, List.of(x, new Term.App(x, List.of(x), Span.NONE)), Span.NONE);
    Term body = handled ? new Term.Try(sum, x, Span.NONE) : sum;
    Routine code =
        new Unit(Tiering.NEVER, null).function(new Term.Lam("f", List.of("x"), body, Span.NONE));
    code.compile();
    TailGroup group = new TailGroup(code, new Hints(code.unit), new boolean[] {true}, true);
    assertNotNull(ClassFile.of(group, writer -> new CheckClassAdapter(writer, false)));
  }
}

package dev.fd4.kl.shen;

import static dev.fd4.core.term.Primitive.binary;
import static dev.fd4.core.term.Primitive.ternary;
import static dev.fd4.core.term.Primitive.unary;

import dev.fd4.core.Source;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.Text;
import dev.fd4.kl.runtime.Environment;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What this port adds to any kernel, with or without native overrides: text is Unicode rather than
 * bytes, no script waits on a question, and Java has functions to call.
 */
final class Port {
  private static final Symbol UNMATCHED = Symbol.of("shen.f-error");
  private static final Symbol READ_FILE = Symbol.of("read-file");
  private static final String READ_BYTES = "(read-file-as-bytelist ";

  private static final String ALWAYS =
      """
      (defun shen.f-error (F) (simple-error (cn "partial function " (str F))))

      (defun fd4.read (Source)
        (do (set shen.*residue* ())
            (shen.process-sexprs
              (trap-error (compile (lambda In (shen.<s-exprs> In)) (fd4.code-points Source))
                          (lambda E (fd4.unreadable Source (value shen.*residue*) E))))))

      (defun fd4.evaluate (Source)
        (let Forms (fd4.read Source)
          (if (value shen.*tc*)
              (let Types (mapcan (lambda Form (shen.typetable Form)) Forms)
                (trap-error (do (shen.assumetypes Types) (fd4.check-all Forms ()))
                            (lambda E (shen.unwind-types E Types))))
              (fd4.evaluate-all Forms ()))))

      (defun fd4.evaluate-all (Forms Last)
        (if (cons? Forms)
            (fd4.evaluate-all (tl Forms) (eval-kl (shen.shen->kl (hd Forms))))
            Last))

      (defun fd4.check-all (Forms Last)
        (cond ((= () Forms) Last)
              ((and (cons? (tl Forms)) (and (= : (hd (tl Forms))) (cons? (tl (tl Forms)))))
               (fd4.check-all (tl (tl (tl Forms))) (fd4.check (hd Forms) (hd (tl (tl Forms))))))
              (true (fd4.check-all (tl Forms) (fd4.check (hd Forms) A)))))

      (defun fd4.check (Form Type)
        (if (= false (shen.typecheck Form Type))
            (simple-error "type error")
            (eval-kl (shen.shen->kl Form))))

      (defun fd4.interact (Source Entry)
        (do (set shen.*call* 0)
            (set shen.*infs* 0)
            (let Forms (shen.package-user-input (value shen.*package*) (fd4.read Source))
              (if (= () Forms)
                  ()
                  (do (set shen.*it* Entry)
                      (shen.evaluate-lineread Forms (shen.update-history) (value shen.*tc*)))))))

      (defun fd4.prompt (Unused)
        (cn "(" (cn (str (length (value shen.*history*))) (if (value shen.*tc*) "+) " "-) "))))
      """;

  private static final List<Primitive> READING =
      List.of(
          unary("fd4.code-points", Effect.ANY, PortText::codePoints),
          ternary("fd4.unreadable", Effect.ANY, PortText::unreadable));

  private static final List<Primitive> UNICODE =
      List.of(
          unary("fd4.read-source", Effect.ANY, PortText::readSource),
          unary("read-file-as-string", Effect.ANY, PortText::readString),
          unary("shen.my-read-byte", Effect.ANY, PortText::readCodePoint),
          unary("shen.char-stoutput?", Effect.NONE, (run, stream) -> true),
          binary("shen.write-string", Effect.ANY, PortText::writeString));

  private final boolean interactive;

  Port(boolean interactive) {
    this.interactive = interactive;
  }

  static List<Primitive> primitives() {
    return Stream.concat(READING.stream(), UNICODE.stream()).toList();
  }

  /** Returns whether every kernel's own definition of that function is set aside. */
  static boolean defines(Symbol name) {
    return name.equals(UNMATCHED);
  }

  /** Adds to a kernel's definitions, and defines the primitives that they then need. */
  void adapt(Map<Symbol, Definition> definitions, Globals globals) {
    add(definitions, ALWAYS);
    READING.forEach(primitive -> define(globals, primitive));
    Definition readFile = definitions.get(READ_FILE);
    if (readFile == null || !readFile.text().contains(READ_BYTES)) {
      return; // Its strings are bytes, which must go out as they came in.
    }
    add(definitions, readFile.text().replace(READ_BYTES, "(fd4.read-source "));
    for (Primitive primitive : UNICODE) {
      definitions.remove(Symbol.of(primitive.name()));
      define(globals, primitive);
    }
  }

  private static void define(Globals globals, Primitive primitive) {
    globals.define(Symbol.of(primitive.name()), primitive);
  }

  private static void add(Map<Symbol, Definition> definitions, String text) {
    for (Definition definition : Definition.scan(Source.of("<port>", text)).definitions()) {
      definitions.put(definition.name(), definition);
    }
  }

  /** Returns the check that goes before the kernel's own definition of a function, if any. */
  @Nullable Native guard(Symbol name) {
    return switch (name.name()) {
      case "symbol?" -> new Native(unary("symbol?", Effect.NONE, Port::refuseNonSymbol), false);
      case "y-or-n?" ->
          interactive ? null : new Native(unary("y-or-n?", Effect.ANY, Port::needAnswer), false);
      default -> null;
    };
  }

  /** The kernel goes by what {@code str} gives, and {@code <function>} spells a symbol. */
  private static Object refuseNonSymbol(Run run, Object value) {
    return value instanceof Symbol ? Native.DECLINED : (Object) false;
  }

  private static Object needAnswer(Run run, Object question) {
    if (Environment.of(run).input().isReady()) {
      return Native.DECLINED;
    }
    String text = Text.cast(question).prefix(200).strip();
    throw new GuestError("no answer is waiting on the input for the question: " + text);
  }
}

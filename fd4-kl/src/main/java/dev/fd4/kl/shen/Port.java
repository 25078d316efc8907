package dev.fd4.kl.shen;

import static dev.fd4.core.term.Primitive.binary;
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
 * What this port changes in any kernel, with or without native overrides: text is Unicode rather
 * than bytes, no script waits on a question, and the kernel's loader reports to {@link Loading}.
 */
final class Port {
  private static final Symbol UNMATCHED = Symbol.of("shen.f-error");
  private static final Symbol READ_FILE = Symbol.of("read-file");
  private static final String READ_BYTES = "(read-file-as-bytelist ";

  /** A kernel's own definition of a function that the port wraps goes on under this prefix. */
  private static final String OWN = "fd4.own.";

  /** Each is used only if the kernel has a function of that name. */
  private static final String WRAPPERS =
      """
      (defun load (File)
        (let Mark (fd4.begin (value shen.*tc*))
          (fd4.end Mark (if (value shen.*tc*)
                            (trap-error (fd4.own.load File) (lambda E (fd4.abandon Mark E)))
                            (fd4.own.load File)))))
      (defun shen.load-help (Typed Forms) (fd4.own.shen.load-help Typed (fd4.locate Forms)))
      (defun shen.unwind-types (E Unused) (fd4.abandon () E))
      (defun shen.reader-error (Rest) (do (fd4.unreadable Rest) (fd4.own.shen.reader-error Rest)))
      (defun shen.process-sexprs (Forms) (fd4.own.shen.process-sexprs (fd4.library-for Forms)))
      (defun eval (Form) (fd4.own.eval (fd4.enter (fd4.library-for Form))))
      (defun shen.record-and-evaluate (Form)
        (do (if (and (cons? Form) (and (= defun (hd Form)) (cons? (tl Form)))) (fd4.release (hd (tl Form))) ())
            (fd4.own.shen.record-and-evaluate Form)))
      (defun shen.store-arity (Name Arity) (do (fd4.release Name) (fd4.own.shen.store-arity Name Arity)))
      (defun shen.shen->kl (Form) (fd4.own.shen.shen->kl (fd4.enter Form)))
      (defun shen.typecheck (Form Type)
        (do (fd4.declare-waiting (value fd4.*waiting*)) (fd4.own.shen.typecheck (fd4.enter Form) Type)))
      (defun declare (F Type)
        (do (fd4.own.declare F Type)
            (set fd4.*types* (shen.assoc-> F (shen.rectify-type Type) (value fd4.*types*)))
            F))
      """;

  /** The functions that Java calls. The kernel's own print each value, and return none. */
  private static final String ADDITIONS =
      """
      (defun shen.f-error (F) (simple-error (cn "partial function " (str F))))

      (defun fd4.parse (Source)
        (do (set shen.*residue* ())
            (trap-error (compile (lambda In (shen.<s-exprs> In)) (fd4.code-points Source))
                        (lambda E (do (fd4.unreadable (value shen.*residue*)) (fd4.abandon () E))))))

      (defun fd4.evaluate (Source Defines)
        (let Typed (value shen.*tc*)
          (let Mark (fd4.begin (and Typed Defines))
            (let Forms (fd4.locate (shen.process-sexprs (fd4.parse Source)))
              (do (if Typed (shen.assumetypes (mapcan (lambda F (shen.typetable (fd4.enter F))) Forms)) ())
                  (fd4.end Mark (fd4.last-value Typed Forms ())))))))

      (defun fd4.last-value (Typed Forms Value)
        (if (cons? Forms)
            (let Rest (if Typed (fd4.admit (hd Forms) (tl Forms)) (tl Forms))
              (fd4.last-value Typed Rest (eval-kl (shen.shen->kl (hd Forms)))))
            Value))

      (defun fd4.admit (Form After)
        (let Stated (and (cons? After) (and (= : (hd After)) (cons? (tl After))))
          (cond ((= false (shen.typecheck Form (if Stated (hd (tl After)) A))) (simple-error "type error"))
                (Stated (tl (tl After)))
                (true After))))

      (defun fd4.interact (Source Defines Entry)
        (let Mark (fd4.begin (and (value shen.*tc*) Defines))
          (let Forms (shen.package-user-input (value shen.*package*) (shen.process-sexprs (fd4.parse Source)))
            (do (shen.initialise_environment)
                (set shen.*it* Entry)
                (if (cons? Forms)
                    (shen.evaluate-lineread (fd4.locate Forms) (shen.update-history) (value shen.*tc*))
                    ())
                (fd4.end Mark ())))))

      (defun fd4.prompt (Unused)
        (cn "(" (cn (str (length (value shen.*history*))) (if (value shen.*tc*) "+) " "-) "))))

      (defun fd4.declare-waiting (Pairs)
        (if (cons? Pairs)
            (do (set fd4.*waiting* (tl Pairs))
                (declare (hd (hd Pairs)) (tl (hd Pairs)))
                (fd4.declare-waiting (tl Pairs)))
            ()))

      (defun fd4.reserved () (get shen shen.external-symbols (value *property-vector*)))
      (defun fd4.lend-names (Before) (set fd4.*lent* (difference (fd4.reserved) Before)))
      (defun fd4.release (Name)
        (if (and (bound? fd4.*lent*) (element? Name (value fd4.*lent*)))
            (put shen shen.external-symbols (remove Name (fd4.reserved)) (value *property-vector*))
            ()))

      (defun fd4.keep-macros (Macros)
        (map (lambda M (if (cons? (assoc (hd M) (value *macros*))) () (shen.record-macro (hd M) (tl M))))
             (reverse Macros)))
      """;

  /** The extensions are written for the community's kernel, and need this of it. */
  private static final String FOR_EXTENSIONS = "(defun shen.set-lambda-form-entry (Entry) Entry)";

  private static final List<Primitive> READING =
      List.of(
          unary("fd4.code-points", Effect.ANY, PortText::codePoints),
          unary("fd4.unreadable", Effect.ANY, PortText::unreadable),
          unary("fd4.library-for", Effect.ANY, StandardLibrary::loadFor));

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

  /** Returns the KLambda that it adds to a kernel. */
  static List<String> texts() {
    return List.of(WRAPPERS, ADDITIONS, FOR_EXTENSIONS);
  }

  static List<Primitive> primitives() {
    return Stream.of(READING, Loading.PRIMITIVES, UNICODE).flatMap(List::stream).toList();
  }

  /** Returns whether every kernel's own definition of that function is set aside. */
  static boolean defines(Symbol name) {
    return name.equals(UNMATCHED);
  }

  /** Adds to a kernel's definitions, and defines the primitives that they then need. */
  void adapt(Map<Symbol, Definition> definitions, Globals globals) {
    for (Definition wrapper : scan(WRAPPERS)) {
      Definition own = definitions.get(wrapper.name());
      if (own != null) {
        add(definitions, "(defun " + OWN + own.text().substring("(defun ".length()));
        definitions.put(wrapper.name(), wrapper);
      }
    }
    add(definitions, ADDITIONS);
    scan(FOR_EXTENSIONS).forEach(shim -> definitions.putIfAbsent(shim.name(), shim));
    Loading.PRIMITIVES.forEach(primitive -> define(globals, primitive));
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
    for (Definition definition : scan(text)) {
      definitions.put(definition.name(), definition);
    }
  }

  private static List<Definition> scan(String text) {
    return Definition.scan(Source.of("<port>", text)).definitions();
  }

  /**
   * Returns what goes before the kernel's own definition of a function, or in its place, if
   * anything.
   */
  @Nullable Native guard(Symbol name) {
    return switch (name.name()) {
      case "symbol?" -> new Native(unary("symbol?", Effect.ANY, Lexicon::isSymbol), true);
      case "y-or-n?" ->
          interactive ? null : new Native(unary("y-or-n?", Effect.ANY, Port::needAnswer), false);
      default -> null;
    };
  }

  private static Object needAnswer(Run run, Object question) {
    if (Environment.of(run).input().isReady()) {
      return Native.DECLINED;
    }
    String text = Text.cast(question).prefix(200).strip();
    throw new GuestError("no answer is waiting on the input for the question: " + text);
  }
}

package dev.fd4.core;

import dev.fd4.core.host.TopLevel;
import dev.fd4.core.runtime.CapturedOutput;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.types.Type;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Compiles and runs declarations one after another, each seeing those before it. A name may be
 * declared again; functions that were declared earlier keep its old value. The session stays usable
 * after any error, limit or interrupt. Not thread-safe, though the values that it gives are.
 *
 * <pre>{@code
 * Session session = Fd4.builder().session();
 * session.eval("let double x = x + x");
 * session.eval("double 21").value().asLong(); // 42
 * }</pre>
 */
public final class Session {
  private final TopLevel topLevel;
  private final Limits limits;
  private final @Nullable Appendable output;

  Session(TopLevel topLevel, Limits limits, @Nullable Appendable output) {
    this.topLevel = topLevel;
    this.limits = limits;
    this.output = output;
  }

  /**
   * Runs declarations or an expression, with the limits afresh. Nothing runs unless all of the text
   * is well typed; if a declaration then fails, those before it stay defined.
   *
   * @return the last value, which has its {@linkplain Value#type type}, and the output
   * @throws Fd4Exception if the text is ill-formed or ill-typed, fails or passes a limit
   */
  public Result eval(String text) {
    return eval(Source.of(ProgramBuilder.TEXT_NAME, text));
  }

  /** Runs a named source, as {@link #eval(String)} does. */
  public Result eval(Source source) {
    CapturedOutput captured = new CapturedOutput(limits.maxOutput());
    try {
      Value value = topLevel.eval(source, output == null ? captured : output);
      return new Result(value, captured.toString());
    } catch (Fd4Exception e) {
      e.setOutput(captured.toString());
      throw e;
    }
  }

  /**
   * Returns the type of an expression, without running it.
   *
   * @throws Fd4Exception if it is ill-formed or ill-typed, or has no value
   */
  public Type typeOf(String expression) {
    Source source = Source.of(ProgramBuilder.TEXT_NAME, expression);
    return Meter.within(limits, () -> topLevel.typeOf(source))
        .orElseThrow(() -> new SyntaxException("expected an expression", new Span(source, 0, 0)));
  }

  /** Returns the value of a name, if it is defined. */
  public Optional<Value> get(String name) {
    return topLevel.get(name);
  }

  /** Returns the names that are defined now, the host's included, with the latest last. */
  public Map<String, Value> definitions() {
    return Collections.unmodifiableMap(topLevel.values());
  }
}

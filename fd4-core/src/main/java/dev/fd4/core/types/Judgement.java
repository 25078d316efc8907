package dev.fd4.core.types;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/**
 * A typing judgement {@code Γ ⊢ M : τ}. Immutable and thread-safe.
 *
 * @param context Γ: the type of each free variable, in order of first use
 * @param term M: the term's text, with a type on every binder
 * @param type τ: the term's type
 */
public record Judgement(Map<String, Type> context, String term, Type type) {
  /** Copies the map. */
  public Judgement {
    context = Collections.unmodifiableMap(new LinkedHashMap<>(context));
  }

  @Override
  public String toString() {
    StringJoiner assumptions = new StringJoiner(", ").setEmptyValue("∅");
    context.forEach((name, assumed) -> assumptions.add(name + " : " + assumed));
    return assumptions + " ⊢ " + term + " : " + type;
  }
}

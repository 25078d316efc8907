package dev.fd4.vm.macchina;

import dev.fd4.core.walk.Env;

/** What the stack holds besides values. Each one counts toward the depth limit. */
sealed interface Frame {
  /** (e, c)RA: where a RETURN goes on. */
  record ReturnAddress(Env<Object> env, Place code) implements Frame {}

  /** Where an error goes on. */
  record Handler(Env<Object> env, Place code) implements Frame {}

  /** What a call gave to a thunk, and so is due to the thunk's result. */
  record Argument(Object value, Place call) implements Frame {}
}

package dev.fd4.kl;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.HostFunction;
import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.kl.interop.AllowList;
import dev.fd4.kl.interop.JavaCalls;
import dev.fd4.kl.lang.KlLanguage;
import dev.fd4.kl.runtime.Environment;
import dev.fd4.kl.runtime.FileAccess;
import dev.fd4.vm.AutoBackend;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how an engine runs and what its scripts may reach. Reusable, but not thread-safe. A later
 * change does not affect what it has already built.
 */
public final class KlBuilder {
  private final List<Consumer<Run>> grants = new ArrayList<>();
  private final Map<String, Mailbox> addresses = new HashMap<>();
  private AllowList classes = AllowList.EMPTY;
  private @Nullable Mailbox inbox;
  private Backend backend = AutoBackend.DEFAULT;
  private Limits limits = Limits.defaults();

  KlBuilder() {}

  /**
   * Chooses the back end by name. The default is {@code auto}.
   *
   * @throws IllegalArgumentException if there is none of that name
   */
  public KlBuilder backend(String name) {
    return backend(Backend.named(name));
  }

  /** Chooses the back end. */
  public KlBuilder backend(Backend backend) {
    this.backend = requireNonNull(backend);
    return this;
  }

  /** Sets the limits, which apply afresh to each call from Java. */
  public KlBuilder limits(Limits limits) {
    this.limits = requireNonNull(limits);
    return this;
  }

  /** Grants {@code *stinput*}. The engine reads no further than a script asks. */
  public KlBuilder input(InputStream input) {
    requireNonNull(input);
    return grant(run -> Environment.of(run).input().connect(input, true));
  }

  /**
   * Grants {@code *stoutput*}. A target that is also an {@link java.io.OutputStream} gets the bytes
   * as they are, and any other gets them decoded as UTF-8. The engine flushes it at the end of each
   * call from Java, and never closes it.
   */
  public KlBuilder output(Appendable output) {
    requireNonNull(output);
    return grant(run -> Environment.of(run).output().connect(output));
  }

  /** Grants {@code *sterror*}, as {@link #output} does {@code *stoutput*}. */
  public KlBuilder errorOutput(Appendable errorOutput) {
    requireNonNull(errorOutput);
    return grant(run -> Environment.of(run).errorOutput().connect(errorOutput));
  }

  /**
   * Lets {@code open} read and write the regular files under a folder, against which it resolves
   * relative paths. Neither {@code ..}, an absolute path nor a symbolic link leads outside.
   *
   * @throws IllegalArgumentException if there is no such folder
   */
  public KlBuilder root(Path folder) {
    try {
      FileAccess files = FileAccess.under(folder);
      return grant(run -> Environment.of(run).grant(files));
    } catch (IOException e) {
      throw new IllegalArgumentException("the root " + folder + " is not a folder", e);
    }
  }

  /** Lets {@code open} reach every file that this process can. It is for trusted scripts. */
  public KlBuilder allFiles() {
    return grant(run -> Environment.of(run).grant(FileAccess.ALL));
  }

  /**
   * Lets scripts call the public constructors and methods of a class or an interface, through
   * {@code jvm.apply}, {@code jvm.new} and {@code jvm.invoke}. Members that take or give a
   * reflective object, such as {@code getClass}, stay out of reach.
   *
   * @throws IllegalArgumentException if the class is itself reflective
   */
  public KlBuilder allowClass(Class<?> type) {
    classes = classes.with(type);
    return this;
  }

  /**
   * Allows the class of that binary name, as the thread's context class loader finds it.
   *
   * @throws IllegalArgumentException if there is none, or it is reflective
   */
  public KlBuilder allowClass(String name) {
    try {
      return allowClass(Class.forName(name, false, Thread.currentThread().getContextClassLoader()));
    } catch (ClassNotFoundException | LinkageError e) {
      throw new IllegalArgumentException("there is no Java class named " + name, e);
    }
  }

  /**
   * Defines a host function in each engine, as {@link KlEngine#define} does.
   *
   * @throws IllegalArgumentException if the name is built in or the arity is negative
   */
  public KlBuilder function(String name, int arity, HostFunction function) {
    Primitive primitive = EngineRealm.hostFunction(name, arity, function);
    return grant(run -> run.globals().define(Symbol.of(name), primitive));
  }

  /** Lets scripts send to a mailbox by name, as in {@code (jvm.send name Message)}. */
  public KlBuilder mailbox(String name, Mailbox mailbox) {
    addresses.put(requireNonNull(name), requireNonNull(mailbox));
    return this;
  }

  /** Chooses the mailbox that {@code jvm.receive} reads. By default each engine has a new one. */
  public KlBuilder inbox(Mailbox mailbox) {
    this.inbox = requireNonNull(mailbox);
    return this;
  }

  /** Returns a new engine, which the caller must close. */
  public KlEngine build() {

    return new KlEngine(new EngineRealm(new KlLanguage(allGrants()), backend, limits));
  }

  /**
   * Returns KLambda with these grants, for {@link dev.fd4.core.Program#builder}: compile once, and
   * each run starts from fresh globals. The program's builder then chooses the back end, the limits
   * and where {@code *stoutput*} goes.
   */
  public Language language() {
    List<Consumer<Run>> all = allGrants();
    all.add(run -> Environment.of(run).output().connectToRun());
    return new KlLanguage(all);
  }

  private KlBuilder grant(Consumer<Run> grant) {
    grants.add(grant);
    return this;
  }

  private List<Consumer<Run>> allGrants() {
    List<Consumer<Run>> all = new ArrayList<>();
    all.add(new JavaCalls(classes, EngineRealm.KLAMBDA)::install);
    all.add(new PostOffice(Map.copyOf(addresses), inbox)::install);
    all.addAll(grants);
    return all;
  }
}

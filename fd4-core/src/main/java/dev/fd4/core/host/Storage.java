package dev.fd4.core.host;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.util.concurrent.UncheckedExecutionException;
import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;

/** What the serial forms of programs, scripts and values share. */
public final class Storage {
  /** The version of the serial forms. Every release must read every earlier one. */
  public static final int VERSION = 1;

  /** Something that travels as a stand-in, which is read back as its like. */
  public interface Portable {
    Serializable portable() throws NotSerializableException;
  }

  /** What has been compiled on arrival. A job may send one script with each of many tasks. */
  private static final Cache<List<Object>, Object> ARRIVED =
      CacheBuilder.newBuilder().maximumSize(1000).softValues().build();

  private Storage() {}

  public static NotSerializableException refusal(String what, String why) {
    return new NotSerializableException(what + " cannot be serialized: " + why);
  }

  public static void checkVersion(int version) throws InvalidObjectException {
    if (version != VERSION) {
      throw new InvalidObjectException(
          "the serial form's version is " + version + ", and this release of fd4 reads " + VERSION);
    }
  }

  public static InvalidObjectException damaged(String what, Throwable cause) {
    InvalidObjectException failure =
        new InvalidObjectException("cannot restore the " + what + ": " + cause.getMessage());
    failure.initCause(cause);
    return failure;
  }

  /** Returns a function or a value of the host's, if it can travel. */
  public static Serializable hosted(String name, Object object) throws NotSerializableException {
    if (object instanceof Serializable serializable) {
      return serializable;
    }
    throw refusal(
        "the host's " + name,
        "its class is not Serializable; a lambda needs a cast to an intersection with that");
  }

  /**
   * Returns the name by which another JVM finds the same back end, or the back end if it can
   * travel.
   */
  public static Serializable backend(Backend backend) throws NotSerializableException {
    if (backend instanceof Serializable serializable) {
      return serializable;
    }
    for (Backend known : Backend.all()) {
      if (known.getClass() == backend.getClass() && known.name().equals(backend.name())) {
        return backend.name();
      }
    }
    throw refusal("the back end " + backend.name(), "it is neither registered nor Serializable");
  }

  /** Undoes {@link #backend(Backend)}. */
  public static Backend backendOf(Object stored) {
    return stored instanceof Backend backend ? backend : Backend.named((String) stored);
  }

  /** Compiles what has arrived, unless a copy of the same original has arrived before. */
  public static Object compileOnce(UUID original, Source source, Callable<Object> compiler)
      throws InvalidObjectException {
    try {
      return ARRIVED.get(List.of(original, source.text()), compiler);
    } catch (ExecutionException | UncheckedExecutionException e) {
      throw damaged("program " + source.name(), Objects.requireNonNullElse(e.getCause(), e));
    }
  }
}

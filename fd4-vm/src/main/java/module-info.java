/** The Fd4 entry point, the Macchina and the JVM bytecode back end. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.fd4.vm {
  requires transitive dev.fd4.core;
  requires java.scripting;
  requires org.objectweb.asm;
  requires org.objectweb.asm.util;
  requires com.google.common;
  requires static org.jspecify;

  exports dev.fd4;
  exports dev.fd4.vm to
      dev.fd4.kl,
      dev.fd4.testkit;

  provides dev.fd4.core.backend.Backend with
      dev.fd4.vm.MacchinaBackend,
      dev.fd4.vm.JvmBackend,
      dev.fd4.vm.AutoBackend;
  provides dev.fd4.core.support.BytecodeFormat with
      dev.fd4.vm.textbook.BcFormat;
  provides javax.script.ScriptEngineFactory with
      dev.fd4.vm.script.Fd4ScriptEngineFactory;
}

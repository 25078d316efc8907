/** KLambda and Shen. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.fd4.kl {
  requires transitive dev.fd4.vm;
  requires java.scripting;
  requires com.google.common;
  requires static org.jspecify;

  exports dev.fd4.kl;
  exports dev.fd4.kl.shen to
      dev.fd4.testkit;
  exports dev.fd4.kl.library to
      dev.fd4.testkit;
  exports dev.fd4.kl.lang to
      dev.fd4.testkit;

  // The limit on retained memory measures these by reflection.
  opens dev.fd4.kl to
      dev.fd4.core;
  opens dev.fd4.kl.lang to
      dev.fd4.core;
  opens dev.fd4.kl.runtime to
      dev.fd4.core;
  opens dev.fd4.kl.shen to
      dev.fd4.core;

  provides dev.fd4.core.Language with
      dev.fd4.kl.lang.KlLanguage;
  provides javax.script.ScriptEngineFactory with
      dev.fd4.kl.script.KlScriptEngineFactory,
      dev.fd4.kl.script.ShenScriptEngineFactory;
}

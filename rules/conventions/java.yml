# What Java projects mean by where a file lies, what a method is called and how it is annotated.

# These three match a file's path without the folders of its package, so `com/example` makes no sample.
tests:
  - '**/src/{test,tests,test[A-Z-]*,*Test,*Tests,*-test,it,itest,e2e,jmh}/**'
  - '**/{test,tests,javatests}/*'
  - '**/{test,tests}/{java,src,unit,integration}/*'
samples:
  - '**/{example,examples,sample,samples,fixtures,testdata,testData}/**'
# Java files that are data: no other folder sees their types.
resources:
  - '**/src/*/resources/**'

# Builds that Gate does not read. Each is one library.
otherBuilds: [build.xml, WORKSPACE, WORKSPACE.bazel, MODULE.bazel, build.sbt]

# Signs in a Maven or Gradle build that it makes an application, or that it publishes a library.
applicationPackagings: [war, ear]
applicationPlugins: [application, war, ear, com.android.application, io.quarkus, io.micronaut.application]
libraryPlugins:
  - java-library
  - java-gradle-plugin
  - maven-publish
  - com.android.library
  - com.vanniktech.maven.publish
  - maven-source-plugin
  - maven-javadoc-plugin
  - maven-gpg-plugin
  - maven-bundle-plugin
  - maven-plugin-plugin
  - nexus-staging-maven-plugin
  - central-publishing-maven-plugin
publishingElements: [distributionManagement, licenses, scm]
startApplication: [SpringBootApplication, EnableAutoConfiguration, QuarkusMain]

# A framework finds an interface that extends one of these, and the classes named after it or its bases with the suffix.
scannedBases:
  - '{,Crud,ListCrud,PagingAndSorting,ListPagingAndSorting,Reactive*}Repository'
  - '{Jpa,Mongo,R2dbc,Cassandra,Neo4j,Elasticsearch,Couchbase}Repository'
implementationSuffixes: [Impl]
# Interfaces whose methods are called from outside while the interface is live.
managedInterfaces: ['*MBean', '*MXBean']

# A class whose qualified name stands in one of these is live.
classLists:
  - '**/META-INF/services/*'
  - '**/META-INF/**/*.{factories,imports,handlers}'
  - '**/*.{xml,fxml,tld,MF,bnd,gradle,gradle.kts}'
  - '**/src/*/resources/**/*.{properties,yml,yaml}'
# These may leave out the package of the application.
androidManifests: ['**/AndroidManifest.xml']

# A type that one of these declares or names may exist although no Java file has it.
otherLanguages: ['**/*.{kt,groovy,scala,aj}']
schemas:
  - '**/*.{proto,avsc,avdl,thrift,aidl,xsd,wsdl,g4,jj,jjt,flex,graphqls}'
  - '**/*{openapi,swagger,api-docs}*.{yml,yaml,json}'
  - '**/{openapi,swagger}/**/*.{yml,yaml,json}'
  - '**/*.java.*'
generatedTypes:
  [R, BR, BuildConfig, '*_', 'Q[A-Z][a-z]*', 'Auto*_*', 'Hilt_*', 'Dagger*', '*_Factory', '*MapperImpl', '*Grpc']
# Nested types that a class often inherits from a base outside the repository.
inheritedTypes:
  - Entry
  - SimpleEntry
  - Builder
  - State
  - Status
  - Type
  - Kind
  - Mode
  - Node
  - Listener
  - Callback
  - Factory
  - Config
  - Context
  - Result
  - Request
  - Response
  - Chain
  - ViewHolder
  - LayoutParams

standardPackages:
  - java
  - jdk
  - sun
  - com.sun.{jdi,management,net,nio,security,source,tools}
  - javax.{accessibility,crypto,imageio,lang,management,naming,net,print,rmi,script,smartcardio,sound,sql,swing,tools}
  - javax.{annotation.processing,security.auth,security.cert,security.sasl,transaction.xa}
  - javax.xml.{XMLConstants,catalog,crypto,datatype,namespace,parsers,stream,transform,validation,xpath}
  - org.{ietf.jgss,w3c.dom,xml.sax}
# First segments that unrelated packages share. So does any of two letters.
domains: [java, javax, jakarta, com, org, net, io, edu, gov, dev]

mainMethods: [main, premain, agentmain]
classLoaders: [forName, loadClass]
markerTypes: [java.lang.Object, java.lang.Cloneable, java.io.Serializable]
objectMethods: [toString, equals, hashCode, clone, finalize, getClass, notify, notifyAll, wait]
enumMethods: [values, valueOf, name, ordinal, compareTo, getDeclaringClass, describeConstable]
calledByName: [toString, equals, hashCode, clone, finalize, provider, canEqual]
# Live while their class is, even when private.
hookMethods: [readObject, writeObject, readObjectNoData, readResolve, writeReplace, valueOf, fromString]

# On a class or one of its members, these give it accessors for its fields, or members of any name.
addAccessors: [Data, Value, Getter, Setter, With]
addMembers: [Builder, SuperBuilder, Delegate, FieldNameConstants, Accessors, ExtensionMethod]

decorators:
  registers:
    # Spring
    - '{SpringBootApplication,EnableAutoConfiguration,Component,Service,Repository,Bean,Autowired,Value,Lookup}'
    - '{Controller,RestController,ControllerAdvice,RestControllerAdvice,*Configuration,ConfigurationProperties}'
    - '{*Mapping,*Listener,*Handler,ModelAttribute,InitBinder,Scheduled,Schedules,Recover,JsonComponent}'
    - '{Endpoint,ReadOperation,WriteOperation,DeleteOperation,ManagedAttribute,ManagedOperation,ShellMethod}'
    - '{Aspect,Pointcut,Around,Before,After,AfterReturning,AfterThrowing}'
    # Jakarta EE, Quarkus, Micronaut, Guice and Dagger
    - '{Inject,Resource,PostConstruct,PreDestroy,Named,Singleton,Stateless,Stateful,MessageDriven,*Scoped,Startup}'
    - '{Produces,Provides,Binds,Provider,Interceptor,AroundInvoke,Schedule,Timeout,QuarkusMain,Incoming,Outgoing}'
    - '{Path,ApplicationPath,GET,POST,PUT,PATCH,DELETE,HEAD,OPTIONS,Get,Post,Put,Patch,Delete}'
    - '{WebServlet,WebFilter,WebService,WebMethod,ServerEndpoint,OnOpen,OnClose,OnMessage,OnError}'
    - '{Entity,Converter,Document,PrePersist,PostPersist,PreUpdate,PostUpdate,PreRemove,PostRemove,PostLoad}'
    # Serialisers and validators
    - '{JsonCreator,JsonValue,JsonProperty,JsonGetter,JsonSetter,JsonAnyGetter,JsonAnySetter,JsonbCreator}'
    - '{XmlElement,XmlAttribute,XmlRegistry,AssertTrue,AssertFalse}'
    # Tools and runners
    - '{Test,ParameterizedTest,BeforeEach,AfterEach,BeforeAll,AfterAll,Benchmark,Setup,TearDown,*Experiment}'
    - '{AutoService,Mojo,TaskAction,Subscribe,Keep,FXML,JavascriptInterface}'
  exposes: [Mapper, ManagedResource, JsonPOJOBuilder]
  wraps:
    - '{Override,Deprecated,SuppressWarnings,SafeVarargs,FunctionalInterface,Serial}'
    - '{Retention,Target,Documented,Inherited,Repeatable}'
    - '{Nullable,NonNull,Nonnull,NotNull,NullMarked,CheckForNull,CheckReturnValue,CanIgnoreReturnValue,InlineMe}'
    - '{Immutable,ThreadSafe,NotThreadSafe,GuardedBy,VisibleForTesting,Beta,SuppressFBWarnings,SuppressLint,Contract}'
    - '{Transactional,Cacheable,CacheEvict,CachePut,Async,Retryable,Validated,Valid,PreAuthorize,Secured,Timed}'
    - '{Enable*,Conditional*,Profile,Primary,Lazy,Order,Scope,Qualifier,Import,ImportRuntimeHints,ComponentScan}'
    - '{ResponseBody,ResponseStatus,CrossOrigin,Query,Modifying}'
    - '{Table,MappedSuperclass,Embeddable,Inheritance,Transient,XmlRootElement,JsonIgnore*,JsonInclude}'
    - '{Data,Getter,Setter,With,Builder,SuperBuilder,ToString,EqualsAndHashCode,*ArgsConstructor}'
    - '{Slf4j,Log,Log4j2,SneakyThrows,Synchronized,UtilityClass}'

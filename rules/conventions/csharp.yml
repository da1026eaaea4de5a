# What C# projects mean by where a file lies, what a type derives from and what a project refers to.
# `tests` and `samples` match whole paths. Attributes are named without their `Attribute` suffix.

tests:
  - '**/{test,tests,Test,Tests}/**'
  - '**/*.{Test,Tests,UnitTests,IntegrationTests,FunctionalTests,Specs,Benchmarks}/**'

samples:
  - '**/{sample,samples,Samples,example,examples,Examples}/**'

testPackages: [Microsoft.NET.Test.Sdk, xunit, xunit.v3, NUnit, MSTest, MSTest.TestFramework, TUnit, BenchmarkDotNet]
testSdks: [MSTest.Sdk]
applicationSdks: ['Microsoft.NET.Sdk.{Web,Worker,BlazorWebAssembly}', Aspire.AppHost.Sdk]
# Such a project starts the applications that it refers to, and does not see their code.
hostSdks: [Aspire.AppHost.Sdk]
applicationPackages: [Microsoft.NET.Sdk.Functions]

# InternalsVisibleTo for one of these publishes nothing.
toolAssemblies: [DynamicProxyGenAssembly2, '*{Test,Tests,Specs,Benchmarks}']

# Files that use C# names and that a build turns into classes.
markup: [.razor, .cshtml, .xaml, .axaml, .aspx, .ascx, .asax, .ashx, .asmx, .master, .svc]
# Other files that a build turns into classes.
typeSources: [.resx, .resw, .settings, .proto, .tt, .xsd, .g4]

calledByName: [
    ToString,
    Equals,
    GetHashCode,
    GetType,
    CompareTo,
    Clone,
    PrintMembers,
    Deconstruct,
    Dispose,
    DisposeAsync,
    GetEnumerator,
    GetAsyncEnumerator,
    MoveNext,
    MoveNextAsync,
    GetAwaiter,
    GetResult,
    OnCompleted,
    UnsafeOnCompleted,
    GetPinnableReference,
    Slice,
    Add,
    AppendLiteral,
    AppendFormatted,
    Invoke,
    InvokeAsync,
    BindAsync,
    TryParse,
    # On a nullable struct, these are not the struct's own.
    Value,
    HasValue,
    GetValueOrDefault,
  ]

# Interfaces whose methods are all in `calledByName`, so that implementing one keeps no other method live.
protocols: [IDisposable, IAsyncDisposable, IEquatable, IComparable, ICloneable]

# What a query expression calls.
queryMethods:
  [Select, SelectMany, Where, Join, GroupJoin, GroupBy, OrderBy, OrderByDescending, ThenBy, ThenByDescending, Cast]

# Generic types whose one argument is what `foreach`, an index or `await` gives.
sequences:
  [
    IEnumerable,
    IAsyncEnumerable,
    ICollection,
    IList,
    IReadOnlyCollection,
    IReadOnlyList,
    ISet,
    IQueryable,
    List,
    HashSet,
    Queue,
    Stack,
    Span,
    ReadOnlySpan,
    ImmutableArray,
    ImmutableList,
  ]
awaitables: [Task, ValueTask]

# A file that calls one of these finds, by reflection, the subtypes of what it gives to `typeof` or to the call.
scanners:
  [
    IsAssignableFrom,
    IsAssignableTo,
    IsSubclassOf,
    GetInterfaces,
    GetGenericTypeDefinition,
    GetTypes,
    GetExportedTypes,
    DefinedTypes,
    ExportedTypes,
    AssignableTo,
    AssignableToAny,
    AsClosedTypesOf,
    WithAttribute,
    AddAllTypesOf,
    BasedOn,
  ]

# Asked of `typeof(T)`, these may reach any member of T.
reflectors: [GetMethods, GetRuntimeMethods, GetMembers, GetFields, GetNestedTypes, GetTypeInfo]

decorators:
  registers:
    - '{Fact,Theory,Test,TestCase,TestCaseSource,TestMethod,DataTestMethod,Benchmark,GlobalSetup,GlobalCleanup}'
    - '{SetUp,TearDown,OneTimeSetUp,OneTimeTearDown,TestInitialize,TestCleanup}'
    - '{Http{Get,Post,Put,Patch,Delete,Head,Options},AcceptVerbs,Route,Function,FunctionName,LambdaFunction,WebMethod}'
    - '{ModuleInitializer,UnmanagedCallersOnly,JSInvokable,JSExport,Export,Generator,DiagnosticAnalyzer}'
    - '{ExportCodeFixProvider,Cmdlet,UsedImplicitly,PublicAPI,Preserve,RelayCommand}'
    - '{OnSerializing,OnSerialized,OnDeserializing,OnDeserialized,OnError}'
    - '{MenuItem,ContextMenu,InitializeOnLoad,InitializeOnLoadMethod,RuntimeInitializeOnLoadMethod}'
  exposes: [ServiceContract, ComVisible]
  wraps:
    - '{Obsolete,Serializable,Flags,AttributeUsage,Conditional,MethodImpl,StructLayout,InlineArray,SkipLocalsInit,Pure}'
    - '{DllImport,LibraryImport,MarshalAs,STAThread,MTAThread,CLSCompliant,EditorBrowsable,Browsable,Description}'
    - '{Debugger*,*SuppressMessage,ExcludeFromCodeCoverage,StackTraceHidden,Requires*Code,*OSPlatform,Experimental}'
    - '{DoesNotReturn,*NotNull*,MaybeNull*,SetsRequiredMembers,DynamicallyAccessedMembers,OverloadResolutionPriority}'
    - '{DataContract,DataMember,Json*,Xml*,Table,Key,Required,Display*,GeneratedRegex,LoggerMessage}'
    - '{ApiController,NonAction,Authorize,AllowAnonymous,Produces*,Consumes,Endpoint{Name,Summary,Description}}'

# Types that a framework finds for itself. A type matches by its name, or by a base or an attribute at any depth.
loaders:
  - reason: ASP.NET routes requests to it
    names: ['?*Controller']
    bases: [Controller, ControllerBase, ApiController, ODataController]
    attributes: [ApiController, Controller]
    callsPublic: true
  - reason: ASP.NET configures the application with it
    names: [Startup, 'Startup{Development,Staging,Production}']
    bases: [IHostingStartup, FunctionsStartup]
    methods: ['Configure*']
  - reason: ASP.NET starts the application with it
    bases: [HttpApplication]
    methods: ['{Application,Session}_*']
  - reason: Razor finds it
    names: ['?*ViewComponent']
    bases: [PageModel, ViewComponent, TagHelper, ITagHelper]
    methods: ['On{Get,Post,Put,Patch,Delete,Head}*', Invoke, InvokeAsync]
  - reason: Entity Framework finds it
    bases: [Migration, DbMigration, ModelSnapshot, IEntityTypeConfiguration, IDesignTimeDbContextFactory]
  - reason: a container finds it by scanning its assembly
    bases:
      - 'I{Request,StreamRequest,Notification,Command,Query,RequestException}Handler'
      - '{NotificationHandler,IRequestPreProcessor,IRequestPostProcessor,IConsumer,IHandleMessages}'
      - '{AbstractValidator,Profile,IRegister,ICarterModule,CarterModule,Endpoint,EndpointWithoutRequest,Module}'
  - reason: the platform starts it
    bases: [Application, MauiApplication, MauiAppCompatActivity, MauiUIApplicationDelegate, Activity, Installer]
  - reason: Unity attaches it and sends it messages
    bases: [MonoBehaviour, NetworkBehaviour, StateMachineBehaviour, ScriptableObject, Editor, EditorWindow]
    methods: [Awake, Start, Update, FixedUpdate, LateUpdate, Reset, 'On*']

# Methods that a serialiser calls on any type that it is given.
serialiserMethods: ['ShouldSerialize*']

standardNamespaces: [System, Microsoft.CSharp, Microsoft.VisualBasic, Microsoft.Win32]
# Something outside the repository may fill these without any package that says so.
platformNamespaces: [System, Microsoft, Windows, UnityEngine, UnityEditor]

# By a glob over the project's SDK.
implicitUsings:
  '*':
    [
      System,
      System.Collections.Generic,
      System.IO,
      System.Linq,
      System.Net.Http,
      System.Threading,
      System.Threading.Tasks,
    ]
  'Microsoft.NET.Sdk.{Web,Worker,BlazorWebAssembly}':
    [
      Microsoft.Extensions.Configuration,
      Microsoft.Extensions.DependencyInjection,
      Microsoft.Extensions.Hosting,
      Microsoft.Extensions.Logging,
    ]
  Microsoft.NET.Sdk.Web:
    [
      System.Net.Http.Json,
      Microsoft.AspNetCore.Builder,
      Microsoft.AspNetCore.Hosting,
      Microsoft.AspNetCore.Http,
      Microsoft.AspNetCore.Routing,
    ]

# Properties that framework base classes have, and that are also likely names for a class.
inheritedNames: >-
  User Request Response Context Session Url Model Page Clients Groups Database Controls Items Content Text Name Parent
  Location Size Font Image Resources Settings Options Configuration Logger Log Data Message Source Title Owner Window
  Application Navigation Events Site Server Cache Route Transform Position

# Members of the platform's types. An extension method of such a name is kept live, but makes no dependency.
standardMethods: >-
  Add AddRange Aggregate All Any Append AsEnumerable AsSpan Average Cast Chunk Clear Close Concat Contains ContainsKey
  CopyTo Count Create Delete Dispose Distinct DistinctBy EndsWith Equals Except Execute Exists Find First FirstOrDefault
  Flush ForEach Format Get GetOrAdd GetString GetValue GetValueOrDefault GroupBy GroupJoin IndexOf Insert Invoke IsEmpty
  Join Last LastOrDefault Length Log Map Max MaxBy Min MinBy Open OrderBy OrderByDescending Parse Prepend Read ReadAsync
  Remove RemoveAll Replace Reverse Run Select SelectMany Send SendAsync Set SetValue Single SingleOrDefault Skip Slice
  Sort Split Start StartsWith Stop Substring Sum Take ThenBy ThenByDescending ToArray ToDictionary ToHashSet ToList
  ToListAsync ToLower ToString ToUpper Trim TrimEnd TrimStart TryAdd TryGetValue Union Update Value Where Write
  WriteAsync WriteLine Zip

# The types that may take the place of a deleted namesake. A using of any other outside namespace may supply any name.
knownTypes:
  System: >-
    Action Activator AggregateException AppContext AppDomain ApplicationException ArgumentException
    ArgumentNullException ArgumentOutOfRangeException Array ArraySegment Attribute BinaryData BitConverter Boolean Buffer
    Byte Char Comparison Console Convert Converter DateOnly DateTime DateTimeKind DateTimeOffset DayOfWeek Decimal
    Delegate Double Enum Environment EventArgs EventHandler Exception FormatException FormattableString Func GC Guid Half
    HashCode IAsyncDisposable ICloneable IComparable IDisposable IEquatable IFormattable IObservable IObserver IParsable
    IProgress IServiceProvider ISpanFormattable ISpanParsable Index Int128 InvalidOperationException Lazy Math MathF
    Memory MemoryExtensions NotImplementedException NotSupportedException Nullable Object ObjectDisposedException
    ObsoleteAttribute OperatingSystem OperationCanceledException Predicate Progress Random Range ReadOnlyMemory
    ReadOnlySpan SerializableAttribute Span String StringComparer TimeOnly TimeProvider TimeSpan TimeZone TimeZoneInfo
    TimeoutException Tuple Type UInt128 UnauthorizedAccessException Uri UriBuilder ValueTuple Version WeakReference
  System.Collections: ArrayList BitArray Comparer Hashtable ICollection IDictionary IEnumerable IList Queue SortedList Stack
  System.Collections.Concurrent: BlockingCollection ConcurrentBag ConcurrentDictionary ConcurrentQueue ConcurrentStack Partitioner
  System.Collections.Generic: >-
    CollectionExtensions Comparer Dictionary EqualityComparer HashSet IAsyncEnumerable IAsyncEnumerator ICollection
    IComparer IDictionary IEnumerable IEnumerator IEqualityComparer IList IReadOnlyCollection IReadOnlyDictionary
    IReadOnlyList IReadOnlySet ISet KeyNotFoundException KeyValuePair LinkedList LinkedListNode List OrderedDictionary
    PriorityQueue Queue ReferenceEqualityComparer SortedDictionary SortedList SortedSet Stack
  System.Diagnostics: >-
    Activity ActivityContext ActivityEvent ActivityKind ActivitySource ActivitySpanId ActivityTraceId ConditionalAttribute
    Debug Debugger DiagnosticSource EventLog Process StackFrame StackTrace StackTraceHiddenAttribute Stopwatch Switch
    TagList Trace TraceLevel TraceListener UnreachableException
  System.Globalization: Calendar CultureInfo ISOWeek NumberStyles RegionInfo StringInfo TextInfo UnicodeCategory
  System.IO: >-
    BinaryReader BinaryWriter BufferedStream Directory DirectoryInfo DriveInfo File FileAccess FileInfo FileMode
    FileNotFoundException FileStream FileSystemWatcher IOException InvalidDataException MemoryStream Path RandomAccess
    SearchOption Stream StreamReader StreamWriter StringReader StringWriter TextReader TextWriter UnixFileMode
  System.Linq: AsyncEnumerable Enumerable IGrouping ILookup IOrderedEnumerable IQueryable Lookup Queryable
  System.Net.Http: >-
    DelegatingHandler HttpClient HttpContent HttpMethod HttpRequestException HttpRequestMessage HttpResponseMessage
    IHttpClientFactory StreamContent StringContent
  System.Net.Http.Json: JsonContent
  System.Reflection: >-
    Assembly AssemblyName Binder BindingFlags EventInfo FieldInfo MemberInfo MethodInfo Missing Module NullabilityInfo
    NullabilityInfoContext NullabilityState ParameterInfo Pointer PropertyInfo TypeExtensions TypeInfo
  System.Text: Ascii CompositeFormat Decoder Encoder Encoding Rune StringBuilder
  System.Text.RegularExpressions: Capture Group Match Regex RegexOptions
  System.Threading: >-
    AsyncLocal Barrier CancellationToken CancellationTokenSource CountdownEvent ExecutionContext ITimer Interlocked Lock
    Monitor Mutex PeriodicTimer ReaderWriterLockSlim Semaphore SemaphoreSlim SpinLock SpinWait Thread ThreadLocal
    ThreadPool Timeout Timer Volatile
  System.Threading.Tasks: Parallel Task TaskCompletionSource TaskExtensions TaskFactory TaskScheduler TaskStatus ValueTask
  Microsoft.AspNetCore.Builder: ApplicationBuilder EndpointBuilder IApplicationBuilder SessionOptions WebApplication
  Microsoft.AspNetCore.Hosting: IStartup IStartupFilter IWebHost IWebHostEnvironment WebHostBuilder
  Microsoft.AspNetCore.Http: >-
    ConnectionInfo CookieOptions Endpoint FormFile HttpContext HttpContextAccessor HttpMethods HttpRequest HttpResponse
    IEndpointFilter IFormFile IHttpContextAccessor IMiddleware IProblemDetailsService IResult ISession PathString
    QueryString RequestDelegate Results StatusCodes TypedResults
  Microsoft.AspNetCore.Routing: IRouter LinkGenerator Route RouteBuilder RouteData RouteGroupBuilder RouteOptions
  Microsoft.Extensions.Configuration: ConfigurationBuilder ConfigurationManager ConfigurationProvider IConfiguration
  Microsoft.Extensions.DependencyInjection: >-
    ActivatorUtilities IServiceCollection IServiceScope ServiceCollection ServiceDescriptor ServiceLifetime ServiceProvider
  Microsoft.Extensions.Hosting: BackgroundService Environments Host HostBuilder HostOptions IHost IHostedService
  Microsoft.Extensions.Logging: EventId ILogger ILoggerFactory ILoggerProvider LogLevel Logger LoggerFactory LoggerMessage

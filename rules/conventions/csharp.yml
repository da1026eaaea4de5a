# What C# projects mean by where a file lies, what a type derives from and what a project refers to.
# `tests` and `samples` match whole paths. Attributes are named without their `Attribute` suffix.

tests:
  - '**/{test,tests,Test,Tests,UnitTests,IntegrationTests,FunctionalTests}/**'
  - '**/*.{Test,Tests,UnitTests,IntegrationTests,FunctionalTests,Specs,Benchmarks}/**'

samples:
  - '**/{sample,samples,Samples,example,examples,Examples,fixtures,testassets,TestAssets,testdata}/**'
  # Vendored code, and the names by which the compiler knows generated code.
  - '**/{vendor,third_party,third-party,ThirdParty}/**'
  - '**/*.{g,g.i,generated,Generated,designer,Designer}.cs'

testPackages:
  - '{Microsoft.NET.Test.Sdk,TUnit,BenchmarkDotNet}'
  - '{xunit,xunit.v3,xunit.v3.mtp-*,xunit.runner.visualstudio}'
  - '{NUnit,NUnit3TestAdapter,MSTest,MSTest.TestFramework,MSTest.TestAdapter}'
# A file with one of these on a method is test code wherever it lies.
testAttributes: [Fact, Theory, Test, TestCase, TestCaseSource, TestMethod, DataTestMethod]
testSdks: [MSTest.Sdk]
applicationSdks: ['Microsoft.NET.Sdk.{Web,Worker,BlazorWebAssembly}', Aspire.AppHost.Sdk, Azure.Functions.Sdk]
# Such a project starts the applications that it refers to, and does not see their code.
hostSdks: [Aspire.AppHost.Sdk]
applicationPackages: [Microsoft.NET.Sdk.Functions]
applicationProperties: [AWSProjectType, AzureFunctionsVersion]

# InternalsVisibleTo for one of these publishes nothing.
toolAssemblies: [DynamicProxyGenAssembly2, '*{Test,Tests,Specs,Benchmarks}']

# Files that use C# names and that a build turns into classes.
markup: [.razor, .cshtml, .xaml, .axaml, .aspx, .ascx, .asax, .ashx, .asmx, .master, .svc]
# Other files that a build turns into classes.
typeSources: [.resx, .resw, .settings, .g4]
# The same, but any word in one may become the name of a class.
schemas: [.proto, .tt, .xsd]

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
# Of those, these reach only public members unless their flags ask for more.
publicReflectors: [GetMethods, GetMembers, GetFields, GetNestedTypes]

decorators:
  registers:
    - '{Benchmark,GlobalSetup,GlobalCleanup}'
    - '{SetUp,TearDown,OneTimeSetUp,OneTimeTearDown,{Test,Class,Assembly}{Initialize,Cleanup}}'
    - '{Http{Get,Post,Put,Patch,Delete,Head,Options},AcceptVerbs,Route,WebMethod,DurableTask}'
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
    - '{Range,EmailAddress,Phone,Url,CreditCard,DataType,{String,Min,Max}Length,Compare,RegularExpression}'
    - '{Column,ForeignKey,InverseProperty,NotMapped,DatabaseGenerated,Timestamp,Precision,Index,Owned,Keyless}'
    - '{From{Body,Form,Header,Query,Route,Services},BindProperty,TempData,ValidateAntiForgeryToken,Parameter,Inject}'

# Types that a framework finds for itself. A type matches by its name, or by a base or an attribute at any depth.
# `when` limits one to projects with such an SDK, package or imported namespace.
loaders:
  - reason: ASP.NET routes requests to it
    when: &aspnet ['Microsoft.NET.Sdk.{Web,Razor}', 'Microsoft.AspNet*', 'System.Web*']
    names: ['?*Controller']
    bases: [Controller, ControllerBase, ApiController, ODataController]
    attributes: [ApiController, Controller]
    callsPublic: true
  - reason: the host configures the application with it
    when: ['Microsoft.NET.Sdk.{Web,Functions}', 'Microsoft.{AspNet,Azure,Owin}*', 'Amazon.Lambda*', Owin]
    names: [Startup, 'Startup{Development,Staging,Production}']
    bases: [IHostingStartup, FunctionsStartup, IWebJobsStartup]
    attributes: [LambdaStartup]
    methods: ['Configur*']
  - reason: ASP.NET starts the application with it
    when: *aspnet
    bases: [HttpApplication, AreaRegistration]
    methods: ['{Application,Session}_*']
  - reason: Razor finds it
    when: *aspnet
    names: ['?*ViewComponent']
    bases: [PageModel, ViewComponent, TagHelper, ITagHelper]
    attributes: [ViewComponent]
    methods: ['On{Get,Post,Put,Patch,Delete,Head,Options}*', Invoke, InvokeAsync]
  - reason: Entity Framework finds it
    when: &ef ['*EntityFramework*', 'System.Data.Entity*']
    bases:
      - '{Migration,DbMigration,ModelSnapshot,DbMigrationsConfiguration,DbConfiguration}'
      - '{IEntityTypeConfiguration,EntityTypeConfiguration,IDesignTimeDbContextFactory,IDesignTimeServices}'
  - reason: the tools of Entity Framework build the host with it
    when: *ef
    names: [Program]
    methods: [CreateHostBuilder, CreateWebHostBuilder, BuildWebHost]
  - reason: FluentMigrator finds it
    when: ['FluentMigrator*']
    bases: ['*Migration']
  - reason: Lambda hands requests to it
    when: ['Amazon.Lambda*']
    bases: ['APIGateway*ProxyFunction', ApplicationLoadBalancerFunction]
  - reason: a container finds it by scanning its assembly
    bases:
      - 'I{Request,StreamRequest,Notification,Command,Query,RequestException}Handler'
      - '{NotificationHandler,IRequestPreProcessor,IRequestPostProcessor,IConsumer,IHandleMessages,AbstractValidator}'
  - reason: a mapper or a container finds it by scanning its assembly
    when: ['AutoMapper*', 'Mapster*', 'Autofac*']
    bases: [Profile, IRegister, Module]
  - reason: a library of endpoints finds it by scanning its assembly
    when: ['Carter*', 'FastEndpoints*', 'MinimalApi.Endpoint*', 'Ardalis.ApiEndpoints*']
    bases: ['{I,}CarterModule', IEndpoint, 'Endpoint{,With*,Base*}', 'With{,out}{Action,}Result', Validator, Summary]
  - reason: Wolverine hands messages to it
    when: ['Wolverine*']
    names: ['?*{Handler,Consumer,Endpoint,Endpoints}']
    callsPublic: true
  - reason: the platform starts it
    bases: [Application, MauiApplication, MauiAppCompatActivity, MauiUIApplicationDelegate, Activity, Installer]
    attributes: [Activity, BroadcastReceiver]
  - reason: Unity attaches it and sends it messages
    bases: [MonoBehaviour, NetworkBehaviour, StateMachineBehaviour, ScriptableObject, Editor, EditorWindow]
    methods: [Awake, Start, Update, FixedUpdate, LateUpdate, Reset, 'On*']

# What a serverless host calls. A project with one of these has an entry point, though it may have no `Main`.
handlers:
  attributes: [Function, FunctionName, LambdaFunction]
  # A public method with a parameter of such a type, or with such an attribute.
  parameterTypes: [ILambdaContext]
  parameterAttributes: ['?*Trigger']
  # In a project with such a package, what `Assembly::Type::Method` names, in C# or in one of these files.
  when: ['Amazon.Lambda*']
  files: ['**/*.{yml,yaml,template,tf,tfvars}', '**/*{lambda,serverless,template}*.json', '**/{Dockerfile,Makefile}*']

# Methods that a serialiser calls on any type that it is given.
serialiserMethods: ['ShouldSerialize*']

standardNamespaces: [System, Microsoft.CSharp, Microsoft.VisualBasic, Microsoft.Win32]
# Something outside the repository may fill these without any package that says so.
platformNamespaces: [System, Microsoft, Windows, UnityEngine, UnityEditor]

# By a glob over the project's SDK, or over a property that it sets to true.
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
  MSTest.Sdk: [Microsoft.VisualStudio.TestTools.UnitTesting]
  UseWindowsForms: [System.Drawing, System.Windows.Forms]
  UseMaui: [Microsoft.Maui, Microsoft.Maui.Controls, Microsoft.Maui.Graphics]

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

# How frameworks declare routes, commands and jobs, and how clients call routes. docs/endpoints.md tells how it is read.
# Names are regular expressions that must match whole; <verb>, <Verb> and <VERB> stand for the HTTP methods.
#
# For each language:
#   hints         A file whose text has none of these is not read.
#   routerTypes, routerNames, clientTypes, clientNames
#                 What makes a variable, field or parameter a router or a client.
#   partTypes     Routers that always lie under a prefix.
#   sameRouter    Members and methods that give the router, client or text that they are taken from.
#   extensions    Methods that may take the router that they are called on as their first parameter.
#   formats       Functions that fill a template.
#   baseUrls      Properties that set the base URL of a client.
#   keepsSlash    The path `/` under a prefix adds a slash to it.
#   controllers   Classes inherit prefixes, a path from `/` ignores them, and `fallback` is the path where none is given.
#   forms         The first that fits a call decides.
#
# For each form:
#   is            What the call makes or declares. A group is a router within the receiver; a label starts a command.
#   call          The callee's last name. Its first group, if that is a method, is the method.
#   on            The receiver's last name; '' for none.
#   by            What the receiver must be. `list`: the list around the call is the router.
#   decorates     It is a decorator of a function or of a class.
#   needs         Something that the file's text must hold.
#   takes, keys   The meaning of arguments by position, and by name or as properties. `_` has none.
#   method        The method where none is given; else it is ANY.
#   pathless      The path may be left out.
#   plainPath     Only a string, or a name such as `prefix`, is taken for the path.
#   distinct      Only a router has a method of this name.
#   rooted        The path must start with a slash.
#   base          What stands before the URL; … for something unknown.
#   resource      The group is for one path.
#   replaces      The path takes the place of the router's own prefix.
#   passesPath    The handler may be a router, which then sees the whole path (true) or the rest of it (false).
#   members       A class as handler stands for its methods.
#   member        The router of a module that a string names.
#   shared        A name for one router of the whole project.
#   dashes        The command is called as its function, with dashes for underscores.

# Endpoints by where a file lies in its project.
files:
  - { is: route, loadedBy: Next, path: '^(?:src/)?app/((?:.*/)?)route\.\w+$', exports: verbs }
  - { is: route, loadedBy: Next, path: '^(?:src/)?pages/(api(?:/.*?)??)(?:/index)?\.\w+$', exports: default }
  - { is: command, path: '(?:^|/)management/commands/([a-zA-Z]\w*)\.py$', exports: Command }

# Packages that mount each router of a folder under the name of its subfolder, which is the first group of `path`.
autoloaders:
  - { package: '@fastify/autoload', path: '(?:^|/)routes/(.*)/[^/]+$' }

languages:
  javascript:
    hints:
      - '[''"](?:express|fastify|hono|axios|ky|commander|node-cron|cron|node-schedule|@azure/functions)[''"/]'
      - '@(?:Controller|Cron|Interval|Command)\(|setGlobalPrefix|\b(?:o?fetch|useFetch)(?:<[^(]{1,200}>)?\('
      - '\b(?:<verb>|all|use|route)(?:<[^(]{1,200}>)?\(\s*(?:[''"`](?:[/*]|\$\{|http|api/)|[\w.]+ \+ [''"`])'
      - '\burl: *[''"`]/'
      - '\b(?:app|router|fastify|server)\.(?:<verb>|use|route|register)\('
    routerTypes: Express|FastifyInstance|Hono|OpenAPIHono|IRouter
    routerNames: app|router|fastify|server
    clientTypes: AxiosInstance|HttpClient|KyInstance
    clientNames: axios|ky|\$?(?:api|http)|client|\w+(?:Api|Client)|httpService
    sameRouter: use|set|enable|disable|register|decorate\w*|addHook|withTypeProvider|onError|notFound
    baseUrls: baseURL
    forms:
      - { is: router, call: 'express|[fF]astify|Hono|OpenAPIHono', needs: 'express|fastify|hono' }
      - { is: router, call: Router, needs: express }
      - { is: router, call: setGlobalPrefix, takes: [path], shared: Nest }
      - { is: client, call: create|extend, on: axios|Axios|ky, keys: { baseURL: path, prefixUrl: path } }
      - { is: request, call: (<verb>), on: axios|ky, takes: [path] }
      - { is: route, call: (<verb>|all), by: resource, takes: [handlers] }
      - {
          is: route,
          call: (<verb>|all),
          by: router,
          takes: [path, handlers],
          keys: { handler: handlers },
          rooted: true,
        }
      - { is: route, call: 'on', by: router, needs: hono, takes: [method, path, handlers] }
      - { is: route, call: route, by: router, keys: { method: method, url: path, path: path, handler: handlers } }
      - { is: mount, call: use|route, by: router, takes: [path, routers], plainPath: true }
      - { is: mount, call: use, by: router, takes: [routers] }
      - { is: mount, call: register, by: router, takes: [routers, _], keys: { prefix: path }, pathless: true }
      - { is: group, call: route, by: router, takes: [path], resource: true, rooted: true }
      - { is: router, call: basePath, by: router, takes: [path] }
      - { is: request, call: (<verb>), by: client, takes: [path] }
      - is: request
        call: \$?fetch|ofetch|useFetch|axios|ky
        on: '|window|globalThis'
        takes: [path, options]
        keys: { url: path, method: method }
        method: GET
      # A project's own wrappers.
      - { is: request, call: (<verb>), on: '', takes: [path], rooted: true, base: … }
      - { is: request, call: request, by: client, keys: { url: path, method: method }, method: GET }
      # Clients that are generated from an OpenAPI document.
      - is: request
        call: (<verb>)|_*request
        keys: { url: path, method: method }
        method: GET
        rooted: true
        base: …
      - is: group
        call: Controller
        decorates: class
        takes: [path]
        keys: { path: path }
        pathless: true
        shared: Nest
      - { is: route, call: (<Verb>|All), decorates: function, needs: '@Controller\(', takes: [path], pathless: true }
      - { is: job, call: Cron|Interval, decorates: function, keys: { name: name } }
      - { is: command, call: Command, decorates: class, needs: nest-commander, keys: { name: name }, members: true }
      - { is: label, call: command, needs: commander, takes: [name] }
      - { is: label, call: Command, needs: commander, takes: [name] }
      - { is: command, call: action, by: label, takes: [handlers] }
      - { is: job, call: schedule, needs: node-cron, takes: [schedule, handlers], keys: { name: name } }
      - { is: job, call: CronJob|scheduleJob, takes: [schedule, handlers, _] }
      - { is: job, call: timer, needs: '@azure/functions', takes: [name], keys: { handler: handlers } }

  python:
    hints:
      - '\b(?:Flask|Blueprint|FastAPI|APIRouter|urlpatterns|include_router|register_blueprint|add_url_rule)\b'
      - '@[\w.]*\b(?:<verb>|route|api_route|command|group|task|shared_task|scheduled_job|timer_trigger)\b'
      - '\b(?:add_job|add_periodic_task|add_api_route|httpx)\b|\brequests\.'
      - '\.(?:<verb>)\(\s*f?[''"][/{]'
    routerTypes: Flask|Blueprint|FastAPI|APIRouter
    routerNames: app
    clientTypes: Client|AsyncClient|TestClient|Session
    clientNames: \w*client|session|http
    sameRouter: urls
    formats: format
    keepsSlash: true
    forms:
      - { is: router, call: Flask|FastAPI|Quart|DefaultRouter|SimpleRouter }
      - { is: router, call: Blueprint|APIRouter, keys: { url_prefix: path, prefix: path } }
      - { is: client, call: Client|AsyncClient|Session, on: httpx|requests, keys: { base_url: path } }
      - is: route
        call: (<verb>)|route|api_route
        decorates: function
        by: router
        takes: [path]
        keys: { rule: path, path: path, methods: method }
        method: GET
      - is: route
        call: add_url_rule
        by: router
        takes: [path, _, handlers]
        keys: { view_func: handlers, methods: method }
        method: GET
        members: true
      - is: route
        call: add_api_route
        by: router
        takes: [path, handlers]
        keys: { path: path, endpoint: handlers, methods: method }
        method: GET
      - is: mount
        call: register_blueprint
        by: router
        takes: [routers]
        keys: { url_prefix: path }
        pathless: true
        replaces: true
      - is: mount
        call: include_router
        by: router
        takes: [routers]
        keys: { router: routers, prefix: path }
        pathless: true
      - { is: mount, call: mount, by: router, takes: [path, routers], keys: { app: routers } }
      - { is: mount, call: include, on: '', needs: django, takes: [routers], member: urlpatterns }
      - is: route
        call: path|re_path|url
        on: '|urls'
        needs: django\.(conf\.)?urls
        by: list
        takes: [path, handlers, _]
        keys: { route: path, view: handlers }
        passesPath: false
        members: true
      - { is: route, call: register, by: router, needs: rest_framework, takes: [path, handlers, _], members: true }
      - { is: request, call: (<verb>), on: requests|httpx, takes: [path], keys: { url: path } }
      - { is: request, call: request, on: requests|httpx, takes: [method, path], keys: { method: method, url: path } }
      - { is: request, call: (<verb>), by: client, takes: [path], keys: { url: path } }
      - { is: command, call: command|group, decorates: function, takes: [name], keys: { name: name }, dashes: true }
      - {
          is: job,
          call: shared_task|periodic_task|scheduled_job|timer_trigger,
          decorates: function,
          keys: { name: name },
        }
      - { is: job, call: task, on: '.+', decorates: function, keys: { name: name } }
      - { is: job, call: add_job, takes: [handlers, _], keys: { func: handlers, id: name } }
      - { is: job, call: add_periodic_task, takes: [schedule, handlers, _], keys: { name: name } }

  go:
    hints:
      - 'gin-gonic/gin"|go-chi/chi|labstack/echo|gofiber/fiber|robfig/cron|cobra\.Command\{'
      - '\.Handle(?:Func)?\(|ServeMux|\bhttp(?:test)?\.(?:<Verb>|NewRequest\w*|PostForm)\(|\.(?:<Verb>|<VERB>)\("/'
    routerTypes: Engine|Router|IRouter|IRoutes|Mux|ServeMux|Echo
    partTypes: RouterGroup
    routerNames: '[rR]outer|[mM]ux'
    clientTypes: Client
    clientNames: \w*[cC]lient
    sameRouter: With|Use
    formats: Sprintf
    forms:
      - { is: router, call: New|Default|NewRouter|NewMux|NewServeMux, on: gin|chi|mux|echo|fiber|http }
      - { is: request, call: (Get|Post|Head), on: http, takes: [path] }
      - { is: request, call: PostForm, on: http, takes: [path], method: POST }
      - { is: request, call: NewRequest, on: http|httptest, takes: [method, path] }
      - { is: request, call: NewRequestWithContext, on: http|httptest, takes: [_, method, path] }
      - { is: mount, call: StripPrefix, on: http, takes: [path, routers] }
      - { is: route, call: Handle|HandleFunc, on: http, takes: [path, handlers], passesPath: true, members: true }
      - { is: route, call: (<Verb>|<VERB>|Any), by: router, takes: [path, handlers] }
      - { is: route, call: Handle, by: router, needs: gin-gonic, takes: [method, path, handlers] }
      - { is: route, call: Handle|HandleFunc, by: router, takes: [path, handlers], passesPath: true, rooted: true }
      - { is: route, call: Method|MethodFunc, by: router, takes: [method, path, handlers] }
      - { is: group, call: Group, by: router, needs: go-chi, takes: [routers] }
      - { is: group, call: Group, by: router, takes: [path] }
      - { is: group, call: Route, by: router, takes: [path, routers] }
      - { is: mount, call: Mount, by: router, takes: [path, routers] }
      - { is: request, call: (Get|Post|Head), by: client, takes: [path] }
      - { is: command, call: Command, on: cobra, keys: { Use: name, Run: handlers, RunE: handlers } }
      - { is: job, call: AddFunc, needs: robfig/cron, takes: [schedule, handlers] }

  java:
    hints: ['@(?:\w+Mapping|Scheduled|TimerTrigger|Command)\b|RestTemplate|WebClient|RestClient|RouterFunction']
    clientTypes: \w*RestTemplate|RestOperations|WebClient|RestClient
    sameRouter: <verb>
    clientNames: \w*[rR]estTemplate
    formats: format|formatted
    forms:
      - { is: client, call: FeignClient, decorates: class, keys: { url: path, path: path } }
      - {
          is: group,
          call: RequestMapping,
          decorates: class,
          takes: [path],
          keys: &mapping { value: path, path: path, method: method },
        }
      - { is: route, call: (<Verb>|Request)Mapping, decorates: function, takes: [path], keys: *mapping, pathless: true }
      - {
          is: client,
          call: create|baseUrl,
          needs: WebClient|RestClient,
          on: '\?|WebClient|RestClient|\w*[bB]uilder',
          takes: [path],
        }
      - {
          is: request,
          call: '(<verb>)(?:For(?:Object|Entity|Location))?',
          by: client,
          needs: RestTemplate,
          takes: [path],
        }
      - { is: request, call: exchange, by: client, takes: [path, method] }
      - { is: request, call: uri, by: client, takes: [path] }
      - { is: router, call: route, on: '|RouterFunctions', needs: RouterFunction }
      - { is: route, call: (<VERB>), by: router, takes: [path, handlers] }
      - { is: mount, call: path, by: router, takes: [path, routers] }
      - { is: job, call: Scheduled|TimerTrigger, decorates: function }
      - { is: command, call: Command, decorates: class, needs: picocli, keys: { name: name }, members: true }

  csharp:
    hints:
      - '[\[,] ?(?:Http(?:<Verb>)|Route|TimerTrigger)\b|class \w+Controller\w*\s*:|\.Map[A-Z]\w*\(|HttpClient'
      - '\.(?:<Verb>)\w*Async(?:<[^(]{1,200}>)?\(\s*\$?"'
    routerTypes: WebApplication|IEndpointRouteBuilder
    partTypes: RouteGroupBuilder
    routerNames: app|endpoints
    clientTypes: HttpClient
    clientNames: '\w*[cC]lient|_?[hH]ttp'
    extensions: (?:Map|Add|Use|Register)\w*(?:Endpoints?|Routes?|Api\w*)|Map\w+
    sameRouter: (?:With|Require|Allow|Add|Has|Disable|Exclude|Produces|Cache|NewVersioned)\w*
    formats: Format|Uri
    baseUrls: BaseAddress
    controllers: { fallback: '[controller]/[action]' }
    forms:
      - { is: group, call: Route, decorates: class, takes: [path] }
      - {
          is: route,
          call: Http(<Verb>)|Route,
          decorates: function,
          takes: [path],
          keys: { template: path },
          pathless: true,
        }
      - { is: group, call: MapGroup, by: router, distinct: true, takes: [path] }
      - { is: route, call: Map(<Verb>), by: router, distinct: true, takes: [path, handlers] }
      # Overloads that take the handler first.
      - { is: route, call: Map(<Verb>), by: router, takes: [handlers, path], pathless: true }
      - { is: route, call: MapMethods, by: router, takes: [path, method, handlers] }
      - { is: request, call: '(<Verb>)(?:FromJson|AsJson|String|Stream|ByteArray)?Async', by: client, takes: [path] }
      - { is: request, call: HttpRequestMessage, takes: [method, path] }
      - { is: job, call: TimerTrigger, decorates: function }

  rust:
    hints: ['\baxum\b|\breqwest\b|\.(?:route|nest)\(\s*"/']
    routerTypes: Router
    clientTypes: Client
    clientNames: \w*client
    sameRouter: layer|route_layer|with_state|clone|fallback\w*|nest_service|route_service|to_string|to_owned|as_str|into
    forms:
      - { is: router, call: new|default, on: Router|ApiRouter|OpenApiRouter }
      - { is: client, call: new|builder, on: Client, needs: reqwest }
      - { is: route, call: route|api_route, by: router, takes: [path, verbs] }
      - { is: mount, call: nest, by: router, takes: [path, routers] }
      - { is: mount, call: merge, by: router, takes: [routers] }
      - { is: request, call: (get), on: reqwest|blocking, takes: [path] }
      - { is: request, call: (<verb>), by: client, takes: [path] }

# What Go's tools and standard library mean by a name. Globs match whole paths from the repository root.

tests:
  - '**/*_test.go'
  - '**/testdata/**'

# `go build ./...` passes over these, and over each module's `vendor` folder.
samples:
  - '**/testdata/**'
  - '**/[_.]*/**'
  - '**/[_.]*.go'

# These are built like any other code, and raise nothing either.
examples: ['**/{example,examples}/**']

decorators: {}

# A file that needs one of these build tags is no part of its folder's package. A tool runs or reads it.
toolTags: [ignore, tools, generate, mage, ruleguard]

# A build has one tag of each of these three lists. The first two also count at the end of a file's name.
systems:
  [
    aix,
    android,
    darwin,
    dragonfly,
    freebsd,
    hurd,
    illumos,
    ios,
    js,
    linux,
    nacl,
    netbsd,
    openbsd,
    plan9,
    solaris,
    wasip1,
    windows,
    zos,
  ]
architectures:
  [
    '386',
    amd64,
    amd64p32,
    arm,
    armbe,
    arm64,
    arm64be,
    loong64,
    mips,
    mipsle,
    mips64,
    mips64le,
    mips64p32,
    mips64p32le,
    ppc,
    ppc64,
    ppc64le,
    riscv,
    riscv64,
    s390,
    s390x,
    sparc,
    sparc64,
    wasm,
  ]
compilers: [gc, gccgo]

# Tags that also hold on these systems.
impliedTags:
  unix: [aix, android, darwin, dragonfly, freebsd, hurd, illumos, ios, linux, netbsd, openbsd, solaris]
  linux: [android]
  darwin: [ios]
  solaris: [illumos]

# Standard packages that call exported methods which they find by reflection.
reflective: [reflect, text/template, html/template, net/rpc, net/rpc/jsonrpc, plugin]

# Methods that the standard library asks any value for.
calledByName:
  [
    String,
    GoString,
    Format,
    Error,
    Unwrap,
    Is,
    As,
    Timeout,
    Temporary,
    LogValue,
    IsZero,
    MarshalJSON,
    UnmarshalJSON,
    MarshalJSONTo,
    UnmarshalJSONFrom,
    MarshalText,
    UnmarshalText,
    AppendText,
    MarshalBinary,
    UnmarshalBinary,
    AppendBinary,
    MarshalXML,
    UnmarshalXML,
    MarshalXMLAttr,
    UnmarshalXMLAttr,
    GobEncode,
    GobDecode,
    Scan,
    Value,
    ServeHTTP,
    RoundTrip,
    Read,
    Write,
    Close,
    Seek,
    ReadAt,
    WriteAt,
    ReadFrom,
    WriteTo,
    ReadByte,
    UnreadByte,
    WriteByte,
    ReadRune,
    UnreadRune,
    WriteString,
    Flush,
    FlushError,
    Hijack,
    CloseNotify,
    CloseIdleConnections,
  ]

# Interfaces of the standard library, by their methods. A type that has all of those before the `|` may be one, and
# then also keeps those after it.
interfaces:
  sort.Interface: Len Less Swap | Push Pop
  sync.Locker: Lock Unlock
  flag.Value: String Set | Get IsBoolFlag
  context.Context: Deadline Done Err Value | AfterFunc
  fmt.State: Write Width Precision Flag
  os.Signal: String Signal
  runtime.Error: Error RuntimeError
  fs.FS: Open | Glob ReadDir ReadFile Stat Sub ReadLink Lstat OpenConnector
  fs.File: Stat Read Close | ReadDir Readdir
  fs.FileInfo: Name Size Mode ModTime IsDir Sys
  fs.DirEntry: Name IsDir Type Info
  net.Addr: Network String
  net.Conn: LocalAddr SetDeadline | RemoteAddr SetReadDeadline SetWriteDeadline CloseRead CloseWrite SyscallConn
  net.Listener: Accept Close Addr
  syscall.Conn: SyscallConn
  syscall.RawConn: Control Read Write
  http.ResponseWriter: Header Write WriteHeader | Push SetReadDeadline SetWriteDeadline EnableFullDuplex
  http.CookieJar: SetCookies Cookies
  httputil.BufferPool: Get Put
  cookiejar.PublicSuffixList: PublicSuffix String
  smtp.Auth: Start Next
  rpc.ClientCodec: WriteRequest ReadResponseHeader ReadResponseBody
  rpc.ServerCodec: ReadRequestHeader ReadRequestBody WriteResponse
  slog.Handler: Enabled Handle WithAttrs WithGroup
  slog.Leveler: Level
  hash.Hash: Write Sum Reset Size BlockSize | Sum32 Sum64 Clone
  crypto.Signer: Public Sign | SignMessage
  crypto.Decrypter: Public Decrypt
  crypto.SignerOpts: HashFunc
  cipher.Block: BlockSize Encrypt Decrypt
  cipher.BlockMode: BlockSize CryptBlocks
  cipher.Stream: XORKeyStream
  cipher.AEAD: NonceSize Overhead Seal Open
  elliptic.Curve: Params IsOnCurve Add Double ScalarMult ScalarBaseMult
  rand.Source: Int63 Seed
  rand/v2.Source: Uint64
  binary.ByteOrder: Uint16 Uint32 Uint64 PutUint16 PutUint32 PutUint64 | AppendUint16 AppendUint32 AppendUint64
  xml.TokenReader: Token
  image.Image: ColorModel Bounds At | Set RGBA64At SetRGBA64 ColorIndexAt Opaque
  color.Color: RGBA
  color.Model: Convert
  draw.Drawer: Draw
  draw.Quantizer: Quantize
  ast.Node: Pos End
  ast.Visitor: Visit
  types.Importer: Import | ImportFrom
  types.Sizes: Alignof Offsetsof Sizeof
  quick.Generator: Generate
  driver.Connector: Connect Driver
  driver.Conn: Prepare Close Begin | BeginTx PrepareContext Exec ExecContext Query QueryContext Ping ResetSession IsValid CheckNamedValue
  driver.Stmt: NumInput Exec Query | ExecContext QueryContext ColumnConverter CheckNamedValue
  driver.Rows: Columns Close Next | HasNextResultSet NextResultSet ColumnTypeDatabaseTypeName ColumnTypeLength ColumnTypeNullable ColumnTypePrecisionScale ColumnTypeScanType
  driver.Tx: Commit Rollback
  driver.Result: LastInsertId RowsAffected
  driver.ValueConverter: ConvertValue

# First elements of standard import paths. They only matter to a module that is named like one.
standardRoots:
  [
    archive,
    bufio,
    bytes,
    cmp,
    compress,
    container,
    context,
    crypto,
    database,
    debug,
    embed,
    encoding,
    errors,
    expvar,
    flag,
    fmt,
    go,
    hash,
    html,
    image,
    index,
    io,
    iter,
    log,
    maps,
    math,
    mime,
    net,
    os,
    path,
    plugin,
    reflect,
    regexp,
    runtime,
    slices,
    sort,
    strconv,
    strings,
    structs,
    sync,
    syscall,
    testing,
    text,
    time,
    unicode,
    unique,
    unsafe,
    weak,
  ]

# Names that need no declaration, besides the basic types.
builtIns:
  [
    any,
    comparable,
    append,
    cap,
    clear,
    close,
    complex,
    copy,
    delete,
    imag,
    len,
    make,
    max,
    min,
    new,
    panic,
    print,
    println,
    real,
    recover,
    'nil',
  ]

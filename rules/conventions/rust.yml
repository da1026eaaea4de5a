# What Rust projects mean by where a file lies, and by the names of attributes, macros and standard items.

# Cargo's targets and `#[cfg(test)]` say what is test code. These are for packages, and for files outside every crate.
tests:
  - '**/{tests,benches,fuzz,testdata,test_data,test-data,fixtures}/**'

samples:
  - '**/{examples,fixtures,testdata,test_data,test-data,vendor,third_party}/**'

# Rust calls the methods of traits, but `write!` calls this one of any type.
calledByName: [write_fmt]

# Globs over an attribute's last name, or the name of a macro around an item.
decorators:
  registers:
    - '{no_mangle,export_name,link_section,used,global_allocator,panic_handler,alloc_error_handler,macro_export}'
    - 'proc_macro*'
    - '{wasm_bindgen,napi,pyfunction,pymodule,pymethods,pyclass,export,func,pg_extern,nif}'
    - '{get,post,put,patch,delete,head,options,route,routes,catch,launch,handler,endpoint,server}'
    - '{main,entry,interrupt,exception,ctor,dtor,distributed_slice}'
  wraps:
    - '{async_trait,async_recursion,instrument,cached,auto_impl,enum_dispatch,automock,pin_project,serde_as}'
    - '{serde,schemars,error,strum,command,clap,arg,structopt,builder,diesel,sqlx,skip_serializing_none}'
    - '{cfg_if,cfg_select,thread_local}'

# The compiler's own attributes that neither name nor make code.
inertAttributes:
  - '{cfg,doc,allow,expect,warn,deny,forbid,deprecated,must_use,non_exhaustive,repr,inline,cold,track_caller,path}'
  - '{macro_use,link,link_name,target_feature,feature,no_std,no_main,should_panic,ignore,default,skip}'
  - '{automatically_derived,recursion_limit,type_length_limit,crate_name,crate_type,windows_subsystem}'

# Attributes that do something with their item, but declare no other.
plainAttributes: [serde, macro_export, no_mangle, export_name, test, bench]

testAttributes: ['{test,bench,*_test,test_case,test_matrix,rstest,fixture,quickcheck,proptest}']

# Lints that, when allowed, say that unused code is meant.
deadCodeLints: [dead_code, unused, unused_macros, warnings]

macros:
  # Their arguments are plain expressions.
  expressions:
    - '{print,println,eprint,eprintln,write,writeln,format,format_args,panic,unreachable,todo,unimplemented,dbg,vec}'
    - '{,debug_}assert{,_eq,_ne}'
    - '{anyhow,bail,ensure,trace,debug,info,warn,error}'
  # They declare the items that they are given, and no others.
  items: ['{cfg_if,cfg_select,thread_local,compile_error}']
  # Each pair of braces holds the items of one condition.
  branching: [cfg_if, cfg_select]
  # Their arguments are text, or code for some other place.
  quoting: ['{stringify,quote,quote_spanned,parse_quote,parse_quote_spanned,cfg,env,option_env}']
  # Their first argument is an expression, and the rest a pattern.
  matching: [matches]
  # Every module has them without an import.
  standard:
    - '{print,println,eprint,eprintln,write,writeln,format,format_args,panic,unreachable,todo,unimplemented,dbg,vec}'
    - '{,debug_}assert{,_eq,_ne,_matches}'
    - '{cfg,cfg_select,column,compile_error,concat,env,file,line,matches,module_path,option_env,stringify,thread_local}'
    - '{include,include_bytes,include_str,try,is_*_feature_detected}'
  # They make a module of every file in a folder.
  folderModules: [dir]

standardCrates: [std, core, alloc, proc_macro, test]

# Types whose methods are those of their first argument.
pointers: [Box, Rc, Arc, Pin, Cow, Ref, RefMut, MutexGuard, RwLockReadGuard, RwLockWriteGuard]

# Types that hold values of their first argument, the methods that give one, and those that give the like again.
containers: [Option, Result, Vec, VecDeque, HashSet, BTreeSet]
unwrapping: [unwrap, expect, unwrap_or, unwrap_or_else, unwrap_or_default]
rewrapping: [iter, iter_mut, into_iter, as_ref, as_mut, ok, ok_or, ok_or_else, map_err, context, with_context]

# Traits and derives that give a type no method but those of `providedMethods`.
plainTraits:
  - '{Send,Sync,Sized,Unpin,UnwindSafe,RefUnwindSafe,Copy,Clone,Debug,Display,Default,Drop,Hash,Error}'
  - '{PartialEq,Eq,PartialOrd,Ord,From,Into,TryFrom,TryInto,AsRef,AsMut,Borrow,FromStr,Serialize,Deserialize}'

# Traits whose methods all stand in the `impl`.
selfContainedTraits:
  - '{Add,Sub,Mul,Div,Rem,BitAnd,BitOr,BitXor,Shl,Shr}{,Assign}'
  - '{Neg,Not,Index,IndexMut,BorrowMut,FromIterator,IntoIterator,Extend,Sum,Product,Termination,Log}'
  - '{Binary,Octal,LowerHex,UpperHex,LowerExp,UpperExp,Pointer}'

providedMethods:
  - '{clone,clone_from,clone_into,fmt,default,hash,hash_slice,eq,ne,partial_cmp,cmp,lt,le,gt,ge,min,max,clamp}'
  - '{from,into,try_from,try_into,as_ref,as_mut,borrow,borrow_mut,to_string,to_owned,into_owned,type_id,into_iter}'
  - '{source,description,cause,serialize,deserialize}'

# Names that every module has without an import.
prelude:
  - '{Option,Some,None,Result,Ok,Err,Box,String,Vec,ToString,ToOwned,drop,size_of,size_of_val,align_of,align_of_val}'
  - '{Copy,Clone,Send,Sync,Sized,Unpin,Drop,Default,Fn,FnMut,FnOnce,AsyncFn,AsyncFnMut,AsyncFnOnce,Future,IntoFuture}'
  - '{PartialEq,Eq,PartialOrd,Ord,From,Into,TryFrom,TryInto,AsRef,AsMut,Extend,FromIterator,IntoIterator}'
  - '{Iterator,DoubleEndedIterator,ExactSizeIterator,bool,char,str,f16,f32,f64,f128}'
  - '{i,u}{8,16,32,64,128,size}'

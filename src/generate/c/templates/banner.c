/* Made by naur from @source@: edit that file, not this one.
   naur puts no licence terms on what it generates. */


// The files that lib/registry/host-files.ts writes, so that types check before the first start.

declare module '@/app/_generated/components' {
  export const components: import('@/lib/ui/component-map').ComponentMap;
}

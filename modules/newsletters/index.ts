export { broadcasts } from './broadcasts/broadcasts';
export { deliveries } from './deliveries/deliveries';
export { lists } from './lists/lists';
export { members } from './members/members';
export { segments } from './segments/segments';
export { sequences } from './sequences/sequences';
